// The tools that `init` knows, in the order in which they are set up and asked about a command.
import type { Tool } from "../tool.js";
import { babel } from "./babel.js";
import { biome } from "./biome.js";
import { bun } from "./bun.js";
import { COMPILERS } from "./compilers.js";
import { astroCheck, svelteCheck, vueTsc } from "./component-checkers.js";
import { astroEditor, svelteEditor, vueEditor } from "./component-editors.js";
import { deno } from "./deno.js";
import { esbuild } from "./esbuild.js";
import { eslint } from "./eslint.js";
import { jest } from "./jest.js";
import { next } from "./next.js";
import { nodeBeside } from "./node.js";
import { nuxt } from "./nuxt.js";
import { oxlint } from "./oxlint.js";
import { prettier } from "./prettier.js";
import { rolldown, rollup } from "./rollup.js";
import { rsbuild } from "./rsbuild.js";
import { RUNNERS } from "./runners.js";
import { TEST_RUNNERS } from "./test-runners.js";
import { tsdown, tsup } from "./tsup.js";
import { typescript } from "./typescript.js";
import { astro, vite } from "./vite.js";
import { vitest } from "./vitest.js";
import { rspack, webpack } from "./webpack.js";

/** They turn the source into output. They go first, as a test runner may use their configuration. */
const BUILDERS: Tool[] = [
  vite,
  astro,
  nuxt,
  next,
  webpack,
  rspack,
  rsbuild,
  ...COMPILERS,
  rollup,
  rolldown,
  tsdown,
  tsup,
  esbuild,
  bun,
  deno,
];

export const TOOLS: Tool[] = [
  ...BUILDERS,
  babel,
  ...RUNNERS,
  nodeBeside(BUILDERS),
  vitest,
  jest,
  ...TEST_RUNNERS,
  typescript,
  vueTsc,
  svelteCheck,
  astroCheck,
  vueEditor,
  svelteEditor,
  astroEditor,
  eslint,
  oxlint,
  biome,
  prettier,
];
