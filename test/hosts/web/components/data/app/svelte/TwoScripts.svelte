<script module>
  import * as ab from "above-below";
  import { writable } from "svelte/store";
  const value = writable("store");
  ab.define.shared = " a ";
  ab.define.shared = shared.trim(); export { shared };
</script>
<script>
  const twice = ab.thread(shared.toUpperCase(), ab.above + ab.above);
</script>
<p>{twice} {$value} {ab.pipe(shared, (text) => text.length)}</p>
