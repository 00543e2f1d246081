// The top-level `define`s of a component's script. To a framework they look like assignments, and declare nothing.
import type * as ts from "typescript";
import { readSource } from "../compiler/index.js";
import type { Range } from "../text/range.js";
import { importsPackage } from "../twin/index.js";

interface TopLevelDefine {
  /** The `x` of `define.x`. */
  name: Range;
  /** Where `define.x` starts, if it is all that its statement assigns. */
  alone: number | undefined;
  /** Whether it can have its name without hiding or repeating another. */
  isFree: boolean;
}

function findTopLevelDefines(script: string, language: string): TopLevelDefine[] {
  let reading;
  try {
    reading = readSource(script, `script.${language}`, { errorRecovery: true });
  } catch {
    // The check itself reports that.
    return [];
  }
  const { program, model } = reading;
  const clauses = program.body.flatMap((statement) => {
    const form = model.forms.get(statement);
    return form?.kind === "define" ? form.clauses.map((clause) => ({ ...clause, statement, form })) : [];
  });
  return clauses.flatMap(({ node, targets, statement, form }) =>
    [...targets].map(([target, { name, clashes }]) => ({
      name: { start: target.end! - name.length, end: target.end! },
      alone:
        form.clauses.length === 1 && node.left === target && target.start === statement.start
          ? target.start!
          : undefined,
      isFree: !clashes,
    })),
  );
}

/** Vue offers a template the names that the script's tree declares, so the tree gets a `let` for each `define`. */
export function declareForVue(typescript: typeof ts, tree: ts.SourceFile): ts.SourceFile {
  const { fileName, text, languageVersion } = tree;
  if (!importsPackage(text)) return tree;
  for (const { name } of findTopLevelDefines(text, /\.([jt]sx?)$/.exec(fileName)?.[1] ?? "ts")) {
    const pos = name.start - "let ".length;
    // Both `check` and Vue's plugin may see the tree.
    if (tree.statements.some((it) => it.pos === pos && typescript.isVariableStatement(it))) continue;
    // Names are read from the script by their positions.
    const declaration = "let ".padStart(name.start) + text.slice(name.start, name.end);
    const [statement] = typescript.createSourceFile(fileName, declaration, languageVersion).statements;
    // In the script, what comes before the name is a dot and not a space.
    Object.assign((statement as ts.VariableStatement).declarationList.declarations[0]!.name, { pos: name.start });
    (tree.statements as unknown as ts.Statement[]).push(Object.assign(statement!, { pos }));
  }
  return tree;
}

export interface SvelteCompiler {
  compile(source: string, options: unknown): unknown;
  parse(source: string): Partial<Record<"instance" | "module", { content: { start: number; end: number } }>>;
}

/**
 * Svelte allows a rune only in a declaration, and binds only to what is declared. So `define.x =` becomes `let    x =`,
 * which keeps every position. A name that is declared twice gets another of its length.
 */
export function declareForSvelte(svelte: SvelteCompiler, source: string): string {
  if (!importsPackage(source)) return source;
  const { instance, module } = svelte.parse(source);
  let text = source;
  let count = 0;
  for (const { start, end } of [instance?.content ?? [], module?.content ?? []].flat()) {
    for (const { name, alone, isFree } of findTopLevelDefines(source.slice(start, end), "ts")) {
      if (alone === undefined) continue;
      const spelling = isFree ? source.slice(start + name.start, start + name.end) : `_${(count++).toString(36)}_`;
      const declaration = `let ${spelling.padStart(name.end - alone - "let ".length)}`;
      if (declaration.length !== name.end - alone) continue;
      text = text.slice(0, start + alone) + declaration + text.slice(start + name.end);
    }
  }
  return text;
}
