<svelte:head><script type="application/ld+json">{ "name": "above-below", "a": 1 }</script></svelte:head>
<p title={`<script>import { above } from "above-below"; above;</script>`}>
  thread(s) above, it's {#each ["x"] as below}{below}{/each} {{ above: n }.above} {"'}".replace(/['}]/g, "")}
</p>
<script>
  import { thread, above, below } from "above-below";
  const n = thread(1, [above + 1].map((it) => below)[0], it);
</script>
