<script>
  import { thread, above } from "above-below";
  let defaults = 0;
  export let value = thread(++defaults, above * above);
  const first = thread(value, () => above);
  $: twice = thread(value.trim(), above + above);
</script>
<p>{twice} {(twice, first())} {defaults}</p>
