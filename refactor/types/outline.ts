// The statements and functions of a file, by which an error is traced to the change that caused it.
import type * as t from "@babel/types";
import { declaredNames, exported, lightTypes as types } from "../../compiler/tree/index.js";
import { rangeOf, type Range } from "../../text/range.js";
import { firstWhere } from "../../text/search.js";
import type { SourceFile } from "../source-file.js";
import { walk } from "../walk.js";

export function namesDeclaredBy(statement: t.Node): string[] {
  const names = declaredNames(exported(statement)).map(({ name }) => name);
  return names.length === 0 && statement.type === "ExportDefaultDeclaration" ? ["default"] : names;
}

export class Outline {
  readonly #file: SourceFile;
  readonly #declarers = new Map<string, t.Node[]>();

  constructor(file: SourceFile) {
    this.#file = file;
    for (const statement of file.program.body) {
      const form = file.hasMacros ? file.model.forms.get(statement) : undefined;
      const defined = form?.kind === "define" ? form.clauses.flatMap(({ targets }) => [...targets.values()]) : [];
      for (const name of [...namesDeclaredBy(statement), ...defined.map((it) => it.name)])
        this.#declarers.set(name, [...(this.#declarers.get(name) ?? []), statement]);
    }
  }

  /** The statement of the top level. */
  statementAt(position: number): t.Node | undefined {
    const { body } = this.#file.program;
    const statement = body[firstWhere(body, ({ end }) => end! > position)];
    return statement && statement.start! <= position ? statement : undefined;
  }

  declarersOf(name: string): t.Node[] {
    return this.#declarers.get(name) ?? [];
  }

  /** The functions around a position from the innermost outwards, and then the statement of the top level. */
  around(position: number): Range[] {
    const statement = this.statementAt(position);
    if (!statement) return [];
    const ranges = [rangeOf(statement)];
    walk(statement, (node) => {
      if (node.start! > position || node.end! <= position) return false;
      if (types.isFunction(node) && node !== statement) ranges.unshift(rangeOf(node));
      return true;
    });
    return ranges;
  }

  wordsIn(node: t.Node): Set<string> {
    return new Set(this.#file.textOf(node).match(/[\p{ID_Continue}$]+/gu));
  }

  /** The statements of the top level that declare a name which this one mentions, and so on. */
  usedBy(statement: t.Node): Range[] {
    const found = new Set([statement]);
    for (const node of found) {
      for (const name of this.wordsIn(node)) for (const declarer of this.declarersOf(name)) found.add(declarer);
    }
    return [...found].map(rangeOf);
  }
}
