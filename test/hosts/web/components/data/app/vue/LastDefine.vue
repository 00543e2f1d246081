<script setup lang="ts">
import { thread, above, define } from "above-below";
const { value } = defineProps<{ value: string }>();
define.value = value.trim();
define.value = thread(value, above.toUpperCase());
define.size = value.length;
</script>
<template><p>{{ value }} {{ size }}</p></template>
