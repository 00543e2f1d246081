<script setup>
import { thread, above, define } from "above-below";
({ a: define.a = thread(Number("3"), above * above) } = defineProps(["value", "a"]));
</script>
<template><p>{{ a }}</p></template>
