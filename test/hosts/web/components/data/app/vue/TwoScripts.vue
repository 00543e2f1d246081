<script lang="tsx">
import { thread, above, define, pipe } from "above-below";
const value = "outer";
define.shared = thread(" a ", above.trim());
</script>
<script setup lang="tsx">
const twice = thread(shared.toUpperCase(), above + above);
define.twice = twice + value;
</script>
<template><p>{{ twice }} {{ pipe(shared, (text) => text.length) }}</p></template>
