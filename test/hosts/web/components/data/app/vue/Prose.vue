<!-- <script setup>import { above } from "above-below"; above;</script> -->
<template>
  <p>
    thread(s) above <template v-for="below in ['x']">{{ below }}</template> {{ back }} {{ { above: n }.above }}
    {{ "</template>".length }}
  </p>
</template>
<script setup>
import { thread, above, below, back } from "above-below";
const props = defineProps({ value: String, back: { default: "prop" } });
const n = thread(1, above + 1, [above + back(2)].map((it) => below)[0], it);
</script>
<style scoped>
p::after { content: ""; }
</style>
