// The newest Wrangler, Angular and Nuxt.
const { HEADER } = require("../../exec/project.js");
const { succeeds, toolProject } = require("../exec/project.js");
const { describeTools } = require("../exec/suite.js");

describeTools(__dirname);

test("Nuxt compiles the macros of its app and of its server", () => {
  const config =
    'export default defineNuxtConfig({\n  telemetry: false,\n  devtools: { enabled: false },\n  compatibilityDate: "2025-07-15",\n});\n';
  const project = toolProject(
    __dirname,
    ["nuxt", "vue"],
    { build: "nuxt generate" },
    {
      "nuxt.config.ts": config,
      "server/api/n.ts": `${HEADER}export default defineEventHandler(() => thread(20 as number, above + 1));`,
      "app/app.vue": `<script setup lang="ts">\n${HEADER}const n = thread(await $fetch("/api/n"), Number(above) * 2);\n</script>\n<template><p>got {{ n }}</p></template>`,
    },
  );
  succeeds(project.script("build"));
  expect(project.read(".output/public/index.html")).toContain("got 42");
});
