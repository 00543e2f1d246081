<script setup lang="ts">
import { thread, above, below, define, tap } from "above-below";
import { computed, ref } from "vue";
import { words } from "./words";

const props = defineProps<{ size: number }>();
const count = "1";
define.count = ref(Number(count));
define.lengths = computed(() => thread(words.map((word) => below), word.length * props.size));
[define.first, define.second] = [1, "2"];
const one = thread(1, tap(/*990003*/String), above + 1);
</script>

<template>
  <button @click="count++">{{ count.toFixed() }} {{ first.toFixed() }} {{ second.trim() }} {{ one }}</button>
  <p v-for="length in lengths" :key="length">{{ length.toFixed() }}</p>
</template>
