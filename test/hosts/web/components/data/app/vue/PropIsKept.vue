<script setup>
import { thread, above } from "above-below";
const { value: text } = defineProps(["value"]);
const first = thread(text, () => above);
</script>
<template><p>{{ first() }} {{ $props.value }}</p></template>
