// `contentMappers` are no compiler option, so a program made from options has none. A project with them is opened from
// its configuration, with the command line's options written into the text.
import type * as Native from "typescript-7/sync" with { "resolution-mode": "import" };
import type { Diagnostic } from "../../twin/index.js";
import type { Options, Project } from "../compiler.js";
import type { Installation } from "../installation.js";
import { parseArguments } from "./arguments-7.0.js";
import { configure } from "./config-text.js";

export interface Opening {
  config(more: Options): [name: string, text: string];
  restore(error: Diagnostic): Diagnostic;
}

export function hasMappers({ raw }: Native.ParsedCommandLine): boolean {
  return !!(raw as { contentMappers?: unknown[] } | undefined)?.contentMappers?.length;
}

export function openingOf(installation: Installation, project: Project, fromSources: boolean, args: string[]): Opening {
  const configFile = project.configFile!;
  const given = project.overrides ?? {};
  // `--target es2022` is parsed to a number, and `--lib es5` to a file's name.
  const parsed = Object.keys(given).filter((name) => typeof given[name] === "number" || name === "lib");
  const { options: written = {} } = parsed.length > 0 ? parseArguments(installation, args) : {};
  const respelled = Object.fromEntries(parsed.map((name) => [name, written[name]]));
  const overrides = {
    ...given,
    ...respelled,
    runExternalCode: undefined,
    disableSourceOfProjectReferenceRedirect: !fromSources,
  };
  return {
    config: (more) => [configFile, configure(configFile, { ...overrides, ...more }).text],
    restore: configure(configFile, overrides).restore,
  };
}
