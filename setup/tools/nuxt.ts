import { verbOf } from "../commands.js";
import type { Tool } from "../tool.js";
import { viteFramework } from "./vite.js";

const framework = viteFramework("nuxt");

export const nuxt: Tool = {
  name: "Nuxt",
  ...framework,
  add(project) {
    framework.add(project);
    project.advice.add("Nuxt builds the `server` folder without Vite, so keep the macros out of it.");
    if (project.runs("nuxt", "nuxi").some((command) => verbOf(command) === "typecheck"))
      project.advice.add(
        "`nuxt typecheck` does not know the macros. Use `above-below check --with vue-tsc -b --noEmit`.",
      );
  },
};
