// One walk that finds what could become a thread or a define.
import type * as t from "@babel/types";
import { lightTypes as types } from "../../compiler/tree/index.js";
import { contains, rangeOf, type Range } from "../../text/range.js";
import type { SourceFile } from "../source-file.js";
import { walk } from "../walk.js";
import { findCallbacks } from "./callbacks.js";
import { findCalls } from "./calls.js";
import { isCandidate, isSkipped, type Candidate, type Found, type Search, type Skipped } from "./candidate.js";
import { findDefines } from "./defines.js";
import { findOtherMacros } from "./other-macros.js";
import { findProviders } from "./providers.js";

/** Comments that speak to a tool about the next line, their own line or the next call. */
const DIRECTIVE =
  /@ts-(?:ignore|expect-error)|(?:es|ox)lint-disable-(?:next-)?line|tslint:disable|(?:prettier|biome|oxfmt|dprint|deno-(?:lint|fmt)|svelte)-ignore|(?:istanbul|c8|v8|node:coverage) ignore|\$Flow(?:FixMe|ExpectedError)|NOSONAR|nosemgrep|[@#]__(?:PURE|NO_SIDE_EFFECTS)__/;

const DIRECTIVE_BESIDE = "A comment beside it speaks to a tool, and would no longer cover its code.";
const NO_ROOM = "It stands where several lines would not read well, as in a condition or an operand.";

/** In the order of the source. Code inside a nest that is to become a thread waits for the next round. */
export function findNests(search: Search): (Candidate | Skipped)[] {
  const { file } = search;
  const found: (Candidate | Skipped)[] = [];
  const explained = new Map<Skipped["kind"], Skipped>();
  walk(file.program, (node, ancestors) => {
    if (node.type === "BlockStatement" || node.type === "Program") {
      const isWanted = wants(search, "define") && !isThread(file, ancestors.at(-2));
      for (const it of isWanted ? findDefines(search, node, ancestors.at(-1)) : []) {
        // A `define` moves no code, but `// eslint-disable-line no-param-reassign` would have nothing left to cover.
        const isCovered = isCandidate(it) && it.changed!.some((statement) => hasDirective(file, rangeOf(statement)));
        found.push(isCovered ? { kind: it.kind, ...rangeOf(it), reason: DIRECTIVE_BESIDE } : it);
      }
      return true;
    }
    const isRoomy = hasRoom(file, node, ancestors, ancestors.length - 1);
    const nest = isRoomy || search.explains ? nestAt(search, node, ancestors) : undefined;
    if (!nest || isInStep(file, ancestors)) return true;
    const reason = !isRoomy ? NO_ROOM : isSkipped(nest) ? nest.reason : hasDirective(file, nest) && DIRECTIVE_BESIDE;
    if (!reason) return !found.push(nest);
    // The inner part of a nest is a nest too, and one reason is enough.
    const outer = explained.get(nest.kind);
    if (outer && contains(outer, nest)) return true;
    const skipped = { kind: nest.kind, ...rangeOf(nest), reason };
    explained.set(nest.kind, skipped);
    found.push(skipped);
    return true;
  });
  return found.sort((a, b) => a.start - b.start);
}

/** The nests at a cursor or selection, the likeliest first. */
export function nestsAt(file: SourceFile, at: Range): (Candidate | Skipped)[] {
  const found: (Candidate | Skipped)[] = [];
  walk(file.program, (node, ancestors) => {
    if (node.start! > at.end || node.end! < at.start) return false;
    const nest = nestAt({ file, mode: "pointed" }, node, ancestors);
    if (nest) found.push(nest);
    return true;
  });
  const around = found.filter((candidate) => contains(candidate, at));
  // A whole nest comes before its own inner part, but after another nest that is in one of its steps.
  const isPart = (inner: Range) =>
    around.some(
      (outer) =>
        outer !== inner && isCandidate(outer) && contains(outer, inner) && contains(inner, rangeOf(outer.innermost!)),
    );
  const selected = found.filter((candidate) => contains(at, candidate));
  const exact = selected.filter((candidate) => contains(candidate, at));
  return [...exact, ...around.filter((it) => !isPart(it)).reverse(), ...around.filter(isPart), ...selected];
}

function nestAt(search: Search, node: t.Node, ancestors: t.Node[]): Found {
  if (isOperand(node, ancestors.at(-1))) return undefined;
  let skipped: Skipped | undefined;
  for (const find of [findCallbacks, findProviders, findCalls]) {
    const nest = find(search, node, ancestors);
    if (!nest || !wants(search, nest.kind)) continue;
    if (isSkipped(nest)) skipped ??= nest;
    else {
      const reason = obstacleTo(search.file, nest, node);
      return reason ? { kind: nest.kind, ...rangeOf(nest), reason } : nest;
    }
  }
  return skipped;
}

function wants({ kinds }: Search, kind: Candidate["kind"]): boolean {
  return kinds?.includes(kind) ?? true;
}

function obstacleTo(file: SourceFile, { innermost }: Candidate, node: t.Node): string | undefined {
  if (holdsHole(file, node)) return "It holds a hole of the thread around it.";
  // `lingui extract` would read `<Trans>{below}</Trans>` as it is written.
  const isRead = findOtherMacros(file).some((range) => contains(range, rangeOf(innermost!)));
  return isRead ? "Another package's macro reads this code as it is written." : undefined;
}

function isThread(file: SourceFile, node: t.Node | undefined): boolean {
  return file.hasMacros && !!node && file.model.forms.get(node)?.kind === "thread";
}

/** A hole of a thread around `root` would come to belong to the new one. */
function holdsHole(file: SourceFile, root: t.Node): boolean {
  if (!file.hasMacros) return false;
  let found = false;
  types.traverseFast(root, (node) => {
    const form = file.model.forms.get(node);
    const owner = form?.kind === "hole" ? form.value.node : form?.kind === "below" ? form.thread.node : undefined;
    found ||= !!owner && !contains(rangeOf(root), rangeOf(owner));
  });
  return found;
}

function isInStep(file: SourceFile, ancestors: t.Node[]): boolean {
  const isOwnStatement = (node: t.Node) =>
    types.isStatement(node) && node.type !== "ExpressionStatement" && node.type !== "BlockStatement";
  return ancestors.findLastIndex((node) => isThread(file, node)) > ancestors.findLastIndex(isOwnStatement);
}

/** The start of a longer chain, which is converted as a whole or not at all. */
function isOperand(node: t.Node, parent: t.Node | undefined): boolean {
  return types.isMemberExpression(node) && !!parent && "callee" in parent && parent.callee === node;
}

/** Whether several lines look right in this place. They do not in a condition, an operand or the middle of a list. */
function hasRoom(file: SourceFile, node: t.Node, ancestors: t.Node[], at: number): boolean {
  const parent = ancestors[at]!;
  switch (parent.type) {
    case "ExpressionStatement":
    case "ReturnStatement":
      // Not after `if (…)` on its line.
      return types.isBlock(ancestors[at - 1]) || file.lines.startsLine(parent.start!);
    case "ExportDefaultDeclaration":
      return true;
    case "VariableDeclarator":
      return parent.init === node && !types.isFor(ancestors[at - 2]);
    case "ClassProperty":
    case "ClassPrivateProperty":
    case "ObjectProperty":
      return parent.value === node && file.lines.startsLine(parent.start!);
    case "AssignmentExpression":
      return parent.right === node && ancestors[at - 1]!.type === "ExpressionStatement";
    case "ArrowFunctionExpression":
      return parent.body === node && hasRoom(file, parent, ancestors, at - 1);
    case "CallExpression":
      return parent.arguments.at(-1) === node && hasRoom(file, parent, ancestors, at - 1);
    case "JSXElement":
    case "JSXFragment":
      return node.type === "JSXElement" && file.lines.startsLine(node.start!);
    default:
      return false;
  }
}

/** Such a comment would no longer cover its code, once that has moved to another line. */
function hasDirective(file: SourceFile, { start, end }: Range): boolean {
  const before = file.lines.lineStart(Math.max(0, file.lines.lineStart(start) - 2));
  return file.commentsIn(before, file.lines.lineEnd(end)).some(({ value }) => DIRECTIVE.test(value));
}
