<script setup>
import { ref } from "vue";
import { thread, above, define } from "above-below";
define.plain = 1;
define.count = ref(1);
const first = thread(plain, () => above);
</script>
<template><p @click="plain++, count++">{{ count }} {{ first() }}</p></template>
