<script lang="ts">
  import { thread, above, define } from "above-below";
  import Right from "./Right.svelte";
  import { words } from "./words";

  const text = "a";
  define.text = text.length;
  define.size = thread(words, above.length);
  thread(words, above.length, above./*2339*/trim());
  thread(/*990001*/1, 2);
  thread(words, /*990003*/above.forEach(String), String(above));
  const plain = 1;
</script>

<Right {size} />
<p>{text./*2339*/trim()} {size./*2339*/nope} {(/*2769*/$plain)}</p>
