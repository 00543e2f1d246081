import { adoptSource, convertToThread } from "../../../refactor/index.js";
import { applyEdits } from "../../../text/edits.js";
import { Style } from "../../../text/style.js";
import type { Outcome, Program } from "../model.js";
import { filenameOf, readProgram } from "./babel.js";
import { check } from "./check.js";
import { isMacro, mayMakeGlobals } from "./names.js";
import { fromException, isError } from "./problems.js";

/** The compiler gives these a meaning, or a module cannot declare them. */
const NO_IMPORTS = new Set(["undefined", "require", "arguments"]);

/**
 * A pasted `f(g(x))` comes without its definitions, and `g` could change an unknown global `f`. So the code is also
 * converted as if its unknown names were imports, and the visitor is told if that made a difference.
 */
export function adopt(program: Program): Outcome {
  try {
    const problems = check(program).filter(isError);
    if (problems.length > 0) return { problems };
    const exact = convert(program, []);
    const unknown = unknownNames(program);
    if (unknown.length === 0) return exact;
    const assumed = convert(program, unknown);
    if (assumed.adopted) return { ...assumed, assumesImports: assumed.adopted !== exact.adopted };
    return exact.adopted ? exact : assumed;
  } catch (error) {
    return { problems: [fromException(error, program.source)] };
  }
}

function unknownNames(program: Program): string[] {
  const { model } = readProgram(program);
  if (mayMakeGlobals(model)) return [];
  const uses = [...model.references.values()].filter(({ variable }) => !variable);
  const assigned = new Set(uses.filter(({ writes }) => writes).map(({ node }) => node.name));
  return [...new Set(uses.map(({ node }) => node.name))].filter(
    (name) => !assigned.has(name) && !NO_IMPORTS.has(name) && !isMacro(name),
  );
}

/** The visitor has asked, so it converts all that is exact, and failing that a nest of two levels. */
function convert(program: Program, imports: string[]): Outcome {
  const options = { filename: filenameOf(program) };
  // New code follows the habits of the text, so what is appended follows them too. The export makes it a module.
  const { quote, semicolon } = new Style(program.source);
  const lines = ["export {}", ...imports.map((name) => `import * as ${name} from ${quote}elsewhere${quote}`)];
  const tail = lines.map((line) => `\n${line}${semicolon}`).join("");
  const source = program.source + tail;

  let { code } = adoptSource(source, options, { takesAll: true });
  if (code === source) {
    const rewrite = convertToThread(source, options, { start: 0, end: program.source.length });
    if (!rewrite) return { problems: [] };
    if ("reason" in rewrite) {
      return { problems: [], whyNotAdopted: { from: rewrite.start, to: rewrite.end, reason: rewrite.reason } };
    }
    code = applyEdits(source, rewrite.edits);
  }
  return { problems: [], adopted: code.slice(0, -tail.length) };
}
