<template>
  <Right :size="size" />
  <p>{{ text./*2339*/trim() }} {{ size./*2339*/nope }}</p>
</template>

<script setup lang="ts">
import { thread, above, define } from "above-below";
import Right from "./Right.vue";
import { words } from "./words";

const text = "a";
define.text = text.length;
define.size = thread(words, above.length);
thread(words, above.length, above./*2339*/trim());
thread(/*990001*/1, 2);
thread(words, /*990003*/above.forEach(String), String(above));
// @ts-expect-error
thread(1, above.nope);
</script>
