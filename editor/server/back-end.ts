// The server that the proxy stands in front of: TypeScript 7's own, or ours over TypeScript 5.9 or 6.
import { executableOf, findTypeScript } from "../../ts-host/index.js";
import type { Child } from "./child.js";
import { ClassicPrograms } from "./programs/classic.js";
import type { Programs } from "./programs/index.js";
import { NativePrograms } from "./programs/native.js";

export interface BackEnd {
  command: string[];
  programsOf(child: Child): Programs;
}

/** Throws a `Refusal` if the project has no TypeScript that starts. */
export function findBackEnd(folders: string[]): BackEnd {
  const installation = findTypeScript(folders);
  if (installation.major >= 7) {
    const command = [executableOf(installation), "--lsp", "--stdio"];
    return { command, programsOf: (child) => new NativePrograms(child, installation) };
  }
  // Node's own options may be what loads Plug'n'Play.
  const node = [process.execPath, ...process.execArgv.filter((option) => !option.startsWith("--inspect"))];
  const command = [...node, require.resolve("./classic/main.js"), installation.folder];
  return { command, programsOf: (child) => new ClassicPrograms(child) };
}
