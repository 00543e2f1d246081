// The `transform` hooks.
import { existsSync, readFileSync } from "node:fs";
import type { Report } from "../../compiler/index.js";
import type { MacroMentions } from "../../components/index.js";
import type * as Cached from "../../expansions/index.js";
import { shownPath } from "../../host/source-error.js";
import { frameworkOf, USES_PACKAGE } from "../../text/file-kinds.js";
import type { SourceMap } from "../../text/source-map.js";
import { fileOf, isComponentCode, languageOf } from "./modules.js";

export interface Context {
  error(error: Error): never;
  warn(warning: object): void;
  /** Only Vite has it. */
  environment?: { mode: string };
}

interface Log {
  message: string;
  loc: Report["loc"] & { file: string };
  frame: string;
}

/** By file: the components whose templates may use a macro. */
export type MentionsByFile = Map<string, MacroMentions>;

let compiler: typeof import("../../components/index.js") | undefined;

/** Only a project that has macros pays for loading it. */
const loadCompiler = () => (compiler ??= module.require("../../components/index.js") as NonNullable<typeof compiler>);

let cache: Cached.Expansions | undefined;

/** A cold compiler takes longer than the rest of a small build, and a file that was expanded before does not need it. */
function loadCache(): Cached.Expansions {
  if (cache) return cache;
  const { Expansions } = module.require("../../expansions/index.js") as typeof Cached;
  return (cache = new Expansions(process.cwd(), { writesLater: true }));
}

/** `text` is the file's, if the report's place is in that and not in the module's code. */
function logOf(report: Report, id: string, text?: string): Log {
  const log = { message: loadCompiler().formatReport(report), id, loc: { file: fileOf(id), ...report.loc } };
  // The dev server takes a place through the source maps so far, unless the log has `pluginCode`.
  return { ...log, frame: report.frame, ...(text && { plugin: "above-below", pluginCode: text }) };
}

/** A script that was cut out of a page has its faults shown in the page. */
function logsOf(reports: Report[], id: string, language: string): Log[] {
  const file = fileOf(id);
  const page = reports.length > 0 && language !== file && existsSync(file) ? readFileSync(file, "utf8") : "";
  const inPage = page && loadCompiler().placeInPage(reports, page, language);
  return inPage ? inPage.map((report) => logOf(report, id, page)) : reports.map((report) => logOf(report, id));
}

/** Vite's build prints nothing of a warning but its message. */
function placed({ environment }: Context, log: Log): Log {
  if (environment?.mode !== "build") return log;
  const { file, line, column } = log.loc;
  return { ...log, message: `${log.message}\n--> ${shownPath(file)}:${line}:${column + 1}\n${log.frame}` };
}

function fail(context: Context, log: object): never {
  return context.error(Object.assign(new SyntaxError(), { stack: "" }, log));
}

export function expand(
  context: Context,
  code: string,
  id: string,
  mentionsByFile?: MentionsByFile,
  debugs = false,
): { code: string; map: SourceMap } | undefined {
  const language = languageOf(id);
  const file = fileOf(id);
  if (!language || !USES_PACKAGE.test(code)) return undefined;
  const filename = shownPath(file);
  const make = () => loadCompiler().expandFile(code, filename, language, debugs);
  try {
    // A component's result is not plain data, and the scripts of a page share one file.
    const isKept = language === file && !frameworkOf(file);
    const result = isKept ? loadCache().derive(`vite ${debugs}`, file, [filename, code], make) : make();
    if (!result) return undefined;
    if (result.mentions) mentionsByFile?.set(file, result.mentions);
    for (const log of logsOf(result.warnings, id, language)) context.warn(placed(context, log));
    // The bundler may change the map before the cache has written it.
    const { names, sourcesContent } = result.map;
    const map = { ...result.map, sources: [file], names: [...names], sourcesContent: sourcesContent?.slice() };
    return { code: result.code, map };
  } catch (error) {
    if (!loadCompiler().CompileError.is(error)) throw error;
    return fail(context, logsOf([error.report], id, language)[0]!);
  }
}

/** For what a framework has made of a component. */
export function checkCompiled(context: Context, code: string, id: string, mentionsByFile: MentionsByFile): void {
  const mentions = mentionsByFile.get(fileOf(id));
  if (!mentions || !isComponentCode(id)) return;
  const { checkTemplate, CompileError } = loadCompiler();
  try {
    checkTemplate(code, mentions);
  } catch (error) {
    if (!CompileError.is(error)) throw error;
    fail(context, logOf(error.report, id, mentions.source));
  }
}
