// The tools that `init` knows. Each set-up tells whether the project uses its tool.
import type { Project } from "../project.js";
import { babel } from "./babel.js";
import { biome } from "./biome.js";
import { bun } from "./bun.js";
import { deno } from "./deno.js";
import { editors } from "./editors.js";
import { esbuild } from "./esbuild.js";
import { eslint } from "./eslint.js";
import { jest } from "./jest.js";
import { next } from "./next.js";
import { node } from "./node.js";
import { adviseOnOthers } from "./others.js";
import { oxlint } from "./oxlint.js";
import { prettier } from "./prettier.js";
import { rolldown, rollup, tsdown } from "./rollup.js";
import { tsup } from "./tsup.js";
import { typeCheck } from "./type-check.js";
import { astro, nuxt, vite, vitest } from "./vite.js";
import { rspack, webpack } from "./webpack.js";

type Tools = Record<string, (project: Project) => boolean>;

const BUILDERS: Tools = {
  Vite: vite,
  Astro: astro,
  Nuxt: nuxt,
  "Next.js": next,
  webpack,
  Rspack: rspack,
  Rollup: rollup,
  Rolldown: rolldown,
  tsdown,
  tsup,
  esbuild,
  Babel: babel,
  Bun: bun,
  Deno: deno,
};

/** They come second, as the test runners may use a builder's configuration. */
const OTHERS: Tools = {
  Vitest: vitest,
  Jest: jest,
  TypeScript: typeCheck,
  ESLint: eslint,
  oxlint,
  Biome: biome,
  Prettier: prettier,
};

/** Gives the names of the tools that it found. */
export function setUpTools(project: Project): string[] {
  const setUp = (tools: Tools) => Object.keys(tools).filter((name) => tools[name]!(project));
  const builders = setUp(BUILDERS);
  // A Babel configuration may be there for Jest alone.
  const isBuilt = builders.some((name) => name !== "Babel") || project.runs("babel").length > 0;
  const found = [...builders, ...(node(project, isBuilt) ? ["Node"] : []), ...setUp(OTHERS)];
  editors(project);
  adviseOnOthers(project);
  return found;
}
