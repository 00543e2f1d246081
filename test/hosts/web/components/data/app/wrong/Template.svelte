<script>
  import { thread, above } from "above-below";
</script>
<button onclick={() => thread(1, alert(above))}>thread</button>
