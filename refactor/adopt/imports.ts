// Spells the macros for a file, and adds those that it lacks to its import.
import type * as t from "@babel/types";
import { importedName, isModule, lightTypes as types } from "../../compiler/tree/index.js";
import type { TextEdit } from "../../text/edits.js";
import { fixedFormatOf, isTypeScript, PACKAGE } from "../../text/file-kinds.js";
import type { SourceFile } from "../source-file.js";
import type { Candidate, Macro } from "./candidate.js";
import { addToHeader, importedFrom } from "./header.js";

const ORDER: Macro[] = ["thread", "above", "below", "define"];

/** The edits of all the candidates, with one for the import if that needs any. */
export function editsFor(file: SourceFile, candidates: Candidate[]): TextEdit[] {
  const { model, program, style } = file;
  const { component } = file.options;
  const imports = model.imports.filter(({ declaration }) => program.body.includes(declaration as t.Statement));
  const missing = new Map<Macro, string>();
  const spell = (macro: Macro): string => {
    const present = imports.find(({ node }) => importedName(node) === macro);
    if (present) return present.id.name;
    const namespace = imports.find(({ node }) => importedName(node) === undefined);
    if (namespace) return `${namespace.id.name}.${macro}`;
    let name: string = macro;
    while (model.declared.has(name) || model.globals.has(name) || component?.names.has(name)) name += "_";
    missing.set(macro, name);
    return name;
  };
  const edits = candidates.flatMap((candidate) => candidate.write(spell));
  if (missing.size === 0) return edits;

  // What a component's script borrows from the other script is appended to its text, and is not its own to extend.
  const own = imports.filter(({ node }) => !component || node.start! < component.endOf(file.text));
  const last = own.findLast(({ node }) => node.type === "ImportSpecifier" || node.type === "ObjectProperty")?.node;
  const requires = last ? last.type === "ObjectProperty" : isCommonJs(file);
  const list = ORDER.filter((macro) => missing.has(macro)).map((macro) => {
    const name = missing.get(macro);
    return name === macro ? name : `${macro}${requires ? ":" : " as"} ${name}`;
  });
  if (last) {
    const gap = file.lines.startsLine(last.start!) ? style.lineEnd + file.lines.indentAt(last.start!) : " ";
    return [{ start: last.end!, end: last.end!, text: list.map((item) => `,${gap}${item}`).join("") }, ...edits];
  }
  const braces = `{${style.padding}${list.join(", ")}${style.padding}}`;
  const name = style.quote + PACKAGE + style.quote;
  const statement = requires ? `const ${braces} = require(${name})` : `import ${braces} from ${name}`;
  return [addToHeader(file, statement + style.semicolon), ...edits];
}

function isCommonJs(file: SourceFile): boolean {
  const { program, options } = file;
  if (options.component) return false;
  if (/\.cjs$/.test(options.filename)) return true;
  if (/\.cts$/.test(options.filename)) return !isModule(types, program);
  return program.sourceType !== "module" && (usesCommonJs(file) || !!options.commonJs);
}

function usesCommonJs({ model }: SourceFile): boolean {
  return ["require", "module", "exports"].some((name) => model.globals.has(name));
}

/** Tools load these themselves, with no compiler for the macros. */
const CONFIGURATION = /(?:^|[\\/])(?:[^\\/]*\.conf(?:ig)?(?:\.[\w-]+)?|\.[\w-]+rc|gulpfile|gruntfile)\.\w+$/i;

const BROWSER = ["window", "document", "self", "navigator", "location", "localStorage", "jQuery", "$"];

/** The reason why the file must do without the import, if it must. */
export function whyNoImport(file: SourceFile): string | undefined {
  if (file.hasMacros || file.options.component) return undefined;
  if (CONFIGURATION.test(file.options.filename))
    return "A tool loads this file itself, and would not compile the macros.";
  return isScript(file) ? "This file is a script, which cannot import the macros." : undefined;
}

/**
 * A TypeScript script shares its names with the whole project, and an import would end that. A script for a browser or an
 * AMD loader has no `require` of Node's kind, and one that asks which loader it has may have none.
 */
function isScript(file: SourceFile): boolean {
  const { filename, commonJs } = file.options;
  if (isModule(types, file.program) || fixedFormatOf(filename)) return false;
  const uses = (name: string) => file.model.globals.has(name);
  if (!commonJs) return !isTypeScript(filename) && BROWSER.some(uses);
  const mayLackLoader = /\btypeof (?:module|exports|define)\b/.test(file.text) && !requiresAtTop(file);
  if (mayLackLoader || (uses("define") && !uses("module"))) return true;
  return !usesCommonJs(file) && (isTypeScript(filename) || BROWSER.some(uses));
}

function requiresAtTop({ program }: SourceFile): boolean {
  return program.body.some((statement) => importedFrom(statement) !== undefined);
}
