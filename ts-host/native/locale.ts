// `--locale` on TypeScript 7, whose API speaks only English. Its `tsc` words the same errors again, on a mirror.
import { resolve } from "node:path";
import { Lines } from "../../text/lines.js";
import type { Diagnostic } from "../../twin/index.js";
import type { Program, Project } from "../compiler.js";
import type { Sources } from "../sources.js";
import type { Mirror } from "./mirror.js";

export interface CommandLine {
  args: string[];
  /** The files or projects among them. */
  paths: string[];
}

export function localised(program: Program, project: Project, sources: Sources, mirror: Mirror, line: CommandLine) {
  let messages: Map<string, string[]> | undefined;
  const reword = (diagnostic: Diagnostic): Diagnostic => {
    messages ??= readMessages(mirror.run(argumentsFor(project, line), project.configFile).stdout);
    const { fileName, pos, code } = diagnostic;
    const at = fileName ? new Lines(sources.find(fileName)?.text ?? sources.textOf(fileName)).at(pos) : undefined;
    const texts = messages.get(keyOf(fileName, at && at.line + 1, at && at.character + 1, code));
    // Two errors with one code in one place could not be told apart.
    return texts?.length === 1 ? { ...diagnostic, text: texts[0]!, messageChain: undefined } : diagnostic;
  };
  return { ...program, diagnostics: (kind) => program.diagnostics(kind).map(reword) } satisfies Program;
}

function argumentsFor({ configFile }: Project, { args, paths }: CommandLine): string[] {
  const isProject = (arg = ""): boolean => /^--?(?:p|project)$/i.test(arg);
  const kept = args.filter((arg, index) => {
    if (isProject(arg) || isProject(args[index - 1]) || /^--?(?:w|watch)$/i.test(arg)) return false;
    return !configFile || !paths.some((path) => resolve(path) === resolve(arg));
  });
  return [...kept, ...(configFile ? ["--project", configFile] : []), "--noEmit"];
}

function readMessages(output: string): Map<string, string[]> {
  const messages = new Map<string, string[]>();
  // The further lines of a message are indented.
  for (const block of output.trimEnd().split(/\r?\n(?! )/)) {
    const [, file, line, column, code, text] = /^(?:(.+?)\((\d+),(\d+)\): )?\w+ TS(\d+): ([^]*)/.exec(block) ?? [];
    const key = keyOf(file, line, column, code);
    if (text) messages.set(key, [...(messages.get(key) ?? []), text]);
  }
  return messages;
}

function keyOf(file: string | undefined, ...rest: unknown[]): string {
  return [file && resolve(file), ...rest].join();
}
