<template><p>{{ value }} {{ square }}</p></template>
<script setup>
import { thread, above } from "above-below";
defineProps(["value"]);
const square = thread(Number("3"), above * above);
</script>
