<template><p /></template>
<script setup lang="ts">
import { above } from "above-below";
const a: number = above;
</script>
