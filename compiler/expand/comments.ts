// Babel hangs comments on nodes, and expansion discards nodes: imports, holes, the call of `thread`. Rather than have
// every rewrite mind them, this finds the comments that are no longer in the tree and hangs them on a statement nearby.
import type * as t from "@babel/types";
import { isAnnotation } from "../tree/pure-annotations.js";
import { moveLeadingComments } from "../tree/new-nodes.js";
import type { Types, Value } from "../model.js";
import { firstWhere } from "../../text/search.js";
import { keysOf, slots } from "../tree/syntax.js";

/**
 * Gathers the comments of steps that nest in front of the whole, in their order. A block comment stays with its code.
 */
export function passCommentsOn({ node, plan }: Value, next: t.Node): void {
  const moves = plan === "nest" || plan === "copy";
  if (moves && node.leadingComments?.every(({ type }) => type === "CommentLine")) moveLeadingComments(node, next);
}

/** Moves a value's comments to the link that binds it, but for block comments on the value's own line. */
export function liftComments(code: t.Node, link: t.Node): void {
  const stays = (comment: t.Comment): boolean =>
    comment.type === "CommentBlock" && comment.loc?.end.line === code.loc?.start.line;
  moveLeadingComments(code, link, stays);
}

/**
 * `out` has gained, from `start`, the statements that `node` became. Its comments go before the first, except those
 * that tools read as being about the statement itself.
 */
export function spreadComments(node: t.Statement, out: t.Statement[], start: number): void {
  const comments = node.leadingComments;
  if (!comments || !out[start] || out[start] === node) return;
  const stays = ({ type, value }: t.Comment): boolean =>
    out.at(-1) === node && ((type === "CommentBlock" && value[0] === "*") || /istanbul ignore (if|else)/.test(value));
  moveLeadingComments(node, out[start], stays);
  // The parser also hangs them on the statement before, where they would be printed first.
  const before = out[start - 1];
  if (before?.trailingComments)
    before.trailingComments = before.trailingComments.filter((it) => !comments.includes(it));
  const ignore = comments.find(({ value }) => /istanbul ignore next/.test(value));
  if (ignore) for (const part of out.slice(start + 1)) part.leadingComments = [...(part.leadingComments ?? []), ignore];
}

export function rescueComments(types: Types, program: t.Program, comments: t.Comment[], quiet: Set<t.Node>): void {
  if (comments.length === 0) return;
  // By position, as a tree that has been through JSON has several copies of each.
  const keyOf = (comment: t.Comment): unknown => comment.start ?? comment;
  const lost = new Map(
    comments.filter((comment) => !isAnnotation(comment)).map((comment) => [keyOf(comment), comment]),
  );
  const isInOrder = comments.every(({ start }, index) => start! > (comments[index - 1]?.start ?? -1));
  const statements: t.Node[] = [];
  const pending: t.Node[] = [program];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const list of [node.leadingComments, node.innerComments, node.trailingComments]) {
      if (list) for (const comment of list) lost.delete(keyOf(comment));
    }
    if (quiet.has(node) && node.loc && isInOrder) {
      let index = firstWhere(comments, ({ start }) => start! >= node.start!);
      for (; comments[index] && comments[index]!.end! <= node.end!; index++) lost.delete(keyOf(comments[index]!));
      continue;
    }
    for (const key of keysOf(types, node)) {
      const child = slots(node)[key];
      if (!Array.isArray(child)) {
        if (child) pending.push(child);
        continue;
      }
      for (const item of child) {
        if (item) pending.push(item);
        if (typeof item?.start === "number" && types.isStatement(item)) statements.push(item);
      }
    }
  }
  if (lost.size === 0) return;

  statements.sort((a, b) => a.start! - b.start!);
  // The statements that start before the comment and may still be open there, innermost last.
  const open: t.Node[] = [];
  const changed = new Set<t.Comment[]>();
  let next = 0;
  for (const comment of lost.values()) {
    const at = comment.start ?? 0;
    while ((statements[next]?.start ?? Infinity) < at) open.push(statements[next++]!);
    while ((open.at(-1)?.end ?? Infinity) <= at) open.pop();
    const [around, after] = [open.at(-1), statements[next]];
    const host = after && (!around || after.start! < around.end!) ? after : around;
    const last = program.body.at(-1);
    const list = host
      ? (host.leadingComments ??= [])
      : last
        ? (last.trailingComments ??= [])
        : (program.innerComments ??= []);
    list.push(comment);
    changed.add(list);
  }
  for (const list of changed) list.sort((a, b) => (a.start ?? 0) - (b.start ?? 0));
}
