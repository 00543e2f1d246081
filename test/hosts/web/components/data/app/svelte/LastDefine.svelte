<script lang="ts">
  import { thread, above, define } from "above-below";
  let { value }: { value: string } = $props();
  define.value = $derived(value.trim());
  define.value = $derived(thread(value, above.toUpperCase()));
  define.count = $state(thread(Number("2"), above * above));
</script>
<p onclick={() => count++}>{value} {count}</p>
