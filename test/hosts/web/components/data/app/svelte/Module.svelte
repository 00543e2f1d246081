<script>
  import { outcome } from "./model.svelte.ts";
</script>
<p>{outcome}</p>
