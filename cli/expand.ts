// `above-below expand`
import { fstatSync } from "node:fs";
import { resolve } from "node:path";
import { buffer } from "node:stream/consumers";
import { parseArgs } from "node:util";
import { expandSource, formatReport, CompileError, type Expansion } from "../compiler/index.js";
import { shownPath, sourceError } from "../host/source-error.js";
import { decodeExactly, readBytes } from "../host/source-file.js";
import { isFlow } from "../text/file-kinds.js";
import { SCRIPT_NAME } from "../text/file-kinds.js";
import { UsageError } from "./usage.js";

export async function expand(args: string[]): Promise<number> {
  const { file, filename = file } = readArguments(args);
  const source = decodeExactly(file ? readBytes(file) : await readInput(), filename ?? "standard input");
  const shown = filename && shownPath(resolve(filename));
  const expansion = expandAs(source, shown && SCRIPT_NAME.test(shown) ? [shown] : guessesFor(source), shown);
  for (const warning of expansion?.warnings ?? []) console.error(`Warning: ${formatReport(warning, shown || "stdin")}`);

  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // The reader has had enough, as `head` does.
    if (error.code === "EPIPE") return;
    console.error(`Cannot write the output: ${error.message}.`);
    process.exit(1);
  });
  process.stdout.write(expansion ? withLineEnd(expansion.code) : source);
  return 0;
}

function readArguments(args: string[]): { file?: string; filename?: string } {
  let parsed;
  try {
    parsed = parseArgs({ args, options: { filename: { type: "string" } }, allowPositionals: true });
  } catch (error) {
    throw new UsageError((error as Error).message.replace(/(?:\.\s[^]*)?$/, "."));
  }
  const [file, ...others] = parsed.positionals;
  if (others.length > 0) throw new UsageError("`expand` takes one file.");
  if (file === "" || (!file && process.stdin.isTTY)) throw new UsageError("`expand` needs a file, or standard input.");
  return { file: file === "-" ? undefined : file, filename: parsed.values.filename };
}

function readInput(): Promise<Buffer> {
  if (fstatSync(0).isDirectory()) throw sourceError("Cannot read standard input: it is a directory.");
  return buffer(process.stdin);
}

/** TypeScript comes first: JavaScript would take `f<T>(x)` for two comparisons. */
function guessesFor(source: string): string[] {
  return isFlow(source, "stdin.js") ? ["stdin.js"] : ["stdin.tsx", "stdin.ts", "stdin.js"];
}

/** Uses the first language that the text parses as. If there is none, the one that got furthest tells why. */
function expandAs(source: string, languages: string[], filename?: string): Expansion | undefined {
  const failures: CompileError[] = [];
  for (const language of languages) {
    try {
      return expandSource(source, {
        filename: filename || language,
        language,
        keepLines: false,
        moduleMark: "if-needed",
        checksSyntax: true,
      });
    } catch (error) {
      if (!CompileError.is(error) || error.report.code !== "syntax") throw error;
      failures.push(error);
    }
  }
  throw failures.sort((a, b) => b.report.start - a.report.start)[0];
}

function withLineEnd(code: string): string {
  return /(?:^|[\n\r])$/.test(code.slice(-1)) ? code : code + (code.includes("\r\n") ? "\r\n" : "\n");
}
