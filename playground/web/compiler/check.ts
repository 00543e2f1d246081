// Finds what is wrong with a program before it is expanded, each fault with a place and, if there is one, a way out.
import type * as t from "@babel/types";
import type { Problem as ModelProblem, Reading } from "../../../compiler/view.js";
import { fixerFor } from "../../../refactor/index.js";
import { LANGUAGE_NAMES, LANGUAGES, type Language, type Problem, type Program } from "../model.js";
import { parse, readProgram, types } from "./babel.js";
import { findMissingImports, findUnknownNames } from "./names.js";
import { fromException, isError, rangeOf } from "./problems.js";

const TYPE_KEYWORDS = ["string", "number", "boolean", "unknown", "any"];

export function check(program: Program): Problem[] {
  let reading: Reading;
  try {
    reading = readProgram(program);
  } catch (error) {
    return [explainSyntax(error, program)];
  }
  // Without its macros a thread is read as a call, so the compiler's own complaints would mislead.
  const names = [...findUnknownNames(reading, program), ...findMissingImports(reading)];
  if (names.some(isError)) return names;

  const fixesOf = fixerFor(reading, program.source);
  const convert = (problem: ModelProblem, severity: Problem["severity"]): Problem => {
    const { node, code, message, fix } = problem;
    return { ...rangeOf(node), severity, code, message, fix, actions: fixesOf(problem) };
  };
  const { problems, warnings } = reading.model;
  if (problems.length > 0) return problems.map((problem) => convert(problem, "error"));
  return [
    ...findBadPatterns(reading.program),
    ...findTypeArguments(reading, program),
    ...names,
    ...warnings.filter(({ code }) => code !== "not-imported").map((warning) => convert(warning, "warning")),
  ];
}

/** How far the parser gets. */
function reach(program: Program): number {
  try {
    parse(program);
    return Infinity;
  } catch (error) {
    return (error as { pos?: number }).pos ?? 0;
  }
}

function offer(language: Language): Problem["actions"] {
  return [{ title: `Switch to ${LANGUAGE_NAMES[language]}`, language }];
}

/** Code that another language reads further is most likely in that language. */
function explainSyntax(error: unknown, program: Program): Problem {
  const problem = fromException(error, program.source);
  if (!(error instanceof SyntaxError)) return problem;
  const reaches = LANGUAGES.map((language) => reach({ ...program, language }));
  const furthest = Math.max(...reaches);
  if (reaches[LANGUAGES.indexOf(program.language)] === furthest) return problem;
  // JavaScript has JSX too, but whoever chose TypeScript wants to keep it.
  const language = LANGUAGES.find((it, index) => it !== "js" && reaches[index] === furthest) ?? "js";
  const hint = `This looks like ${LANGUAGE_NAMES[language]}, but ${LANGUAGE_NAMES[program.language]} is chosen.`;
  const message = furthest === Infinity ? hint : `${problem.message.replace(/\.$/, "")}. ${hint}`;
  return { ...problem, message, actions: offer(language) };
}

/** `new Set<string>(list)` is JavaScript too: two comparisons. */
function findTypeArguments({ model }: Reading, program: Program): Problem[] {
  if (program.language !== "js" || !TYPE_KEYWORDS.some((name) => model.globals.has(name))) return [];
  const use = [...model.references.values()].find(
    ({ node, variable }) => !variable && TYPE_KEYWORDS.includes(node.name) && program.source[node.start! - 1] === "<",
  );
  const language = use && (["ts", "tsx"] as const).find((language) => reach({ ...program, language }) === Infinity);
  if (!language) return [];
  const message = "This looks like a type, but JavaScript is chosen, where `<` compares.";
  return [{ ...rangeOf(use.node), severity: "warning", message, actions: offer(language) }];
}

/** Babel does not look inside `/(/`, and the engine would refuse the whole program without saying where. */
function findBadPatterns(program: t.Program): Problem[] {
  const problems: Problem[] = [];
  types.traverseFast(program, (node) => {
    if (node.type !== "RegExpLiteral") return;
    try {
      RegExp(node.pattern, node.flags);
    } catch (error) {
      const reason = (error as Error).message.split(": ").at(-1)!;
      problems.push({ ...rangeOf(node), severity: "error", message: `Invalid regular expression: ${reason}.` });
    }
  });
  return problems;
}
