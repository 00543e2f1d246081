<script setup>
import { above } from "above-below";
</script>
<template><p>See above <b :title="above" /></p></template>
