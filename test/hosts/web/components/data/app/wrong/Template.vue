<script setup lang="ts">
import { thread, above } from "above-below";
</script>
<template><p>The thread above: {{ thread(1, above + 1) }}</p></template>
