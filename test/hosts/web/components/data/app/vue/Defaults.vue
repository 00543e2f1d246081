<script setup lang="ts">
import { thread, above } from "above-below";
withDefaults(defineProps<{ value: string; a?: number }>(), { a: thread(Number("3"), above * above) });
const model = defineModel({ default: thread(Number("4"), above * above) });
</script>
<template><p>{{ a }} {{ model }}</p></template>
