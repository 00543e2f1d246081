<script>
  import { thread, above } from "above-below";
  const { value } = $props();
  const trimmed = $derived(value.trim());
  const twice = $derived(thread(value.trim(), above + above));
  const firstProp = thread(value, () => above);
  const firstDerived = thread(trimmed, () => above);
  const read = (fn) => (twice, fn());
</script>
<p>{twice} {read(firstProp)} {read(firstDerived)}</p>
