import type { Project } from "../project.js";
import { setUpLibraryBundler } from "./rollup.js";

export function tsup(project: Project): boolean {
  return setUpLibraryBundler(project, "tsup", { entry: "above-below/esbuild", path: ["esbuildPlugins"] });
}
