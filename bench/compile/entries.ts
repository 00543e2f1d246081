import type { Entry } from "../race/protocol.js";
import { writeWorkFile } from "../workspace.js";
import type { Shape } from "./sources.js";
import type { Way } from "./task.js";

export function entry(way: Way, ...files: string[]): Entry {
  return { module: require.resolve("./task.js"), args: [way, ...files] };
}

export function sourceFile(shape: Shape, syntax: "macros" | "hack", count: number): string {
  return writeWorkFile(`compile/${count}-${shape.name.replaceAll(" ", "-")}.${syntax}.js`, shape[syntax](count));
}
