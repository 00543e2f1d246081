// The rules that are known to judge names do so on the twin. This serves all others, and a configuration without the
// processor: each use of a name is handed to the variable that it means once the steps are pasted.
import type { Analysis } from "./analysis.js";
import { inMarkup } from "./component.js";
import type { Node, Reference, Scope, SourceCode, Variable } from "./estree.js";
import { unreadDefinitions, type Definition } from "./forms.js";
import type { Define } from "./outline.js";

/** Returns the defines that nothing reads. */
export function correctScopes(
  { scopeManager: { scopes } }: SourceCode,
  { outline, component, read }: Omit<Analysis, "unread">,
): Definition[] {
  const references = new Map<unknown, Reference>();
  const declared = new Map<unknown, Variable>();
  for (const scope of scopes) {
    for (const reference of scope.references) references.set(reference.identifier.range[0], reference);
    for (const variable of scope.variables)
      for (const { range } of variable.identifiers) declared.set(range[0], variable);
  }

  const defines = outline.defines.map((define) => {
    const macro = references.get(define.start);
    return macro && declare(define, macro);
  });

  const moved = new Map<Reference, Variable>();
  for (const [at, id, define, isTag] of outline.uses) {
    const reference = references.get(at);
    const meant = defines[define] ?? declared.get(id);
    // A class has its name twice, once for its own body.
    const isSame = reference?.resolved?.identifiers.some(({ range }) => range[0] === id);
    if (reference && meant && !isSame) moved.set(reference, meant);
    // Before version 10, ESLint does not count a JSX tag.
    if (meant && isTag) meant.eslintUsed = true;
  }
  if (component) {
    // A template sees the last top-level define of a name, unless it declares that name itself.
    const last = new Map(
      defines.flatMap((it, index) => (it && outline.defines[index]!.isTopLevel ? [[it.name, it]] : [])),
    );
    // Svelte's rules look for the top level's variables in this list.
    for (const variable of last.values()) variable.scope.variables.push(variable);
    const isInMarkup = ({ range }: Node): boolean => inMarkup(component, range[0]);
    for (const reference of scopes.flatMap((scope) => scope.references)) {
      const meant = last.get(reference.identifier.name!);
      if (!meant || !isInMarkup(reference.identifier) || reference.resolved?.identifiers.some(isInMarkup)) continue;
      moved.set(reference, meant);
      if (reference.isWrite()) meant.defs[0]!.parent!.kind = "let";
    }
  }
  rebind(moved, scopes);
  return outline.isClean ? [] : unreadDefinitions(read().model, ({ start }) => !!references.get(start)?.isRead());
}

/** Makes a variable for the `define.x` that starts with `macro`. */
function declare({ name, reassigned, end }: Define, { identifier: macro, from: scope }: Reference): Variable {
  let target = macro;
  while (target.range[1] < end) target = target.parent;
  const { range, loc, parent } = target;
  const declaration: Node = { type: "VariableDeclaration", kind: reassigned ? "let" : "const", range, loc, parent };
  const declarator: Node = { type: "VariableDeclarator", range, loc, parent: declaration };
  const id: Node = { ...(target.property as Node), type: "Identifier", name, parent: declarator };
  Object.assign(declarator, { id, init: parent.type === "AssignmentExpression" ? parent.right : null });
  declaration.declarations = [declarator];

  const defs = [{ type: "Variable", name: id, node: declarator, parent: declaration }];
  const kinds = { isTypeVariable: false, isValueVariable: true };
  const variable = { name, scope, defs, identifiers: [id], references: [], eslintUsed: true, ...kinds };
  if (!scope.set.has(name)) scope.set.set(name, variable);
  return variable;
}

function isWithin(scope: Scope | null, outer: Scope): boolean {
  while (scope && scope !== outer) scope = scope.upper;
  return !!scope;
}

function rebind(moved: Map<Reference, Variable>, scopes: Scope[]): void {
  if (moved.size === 0) return;
  const stays = (reference: Reference): boolean => !moved.has(reference);
  for (const old of new Set([...moved.keys()].map(({ resolved }) => resolved))) {
    if (old) old.references = old.references.filter(stays);
    // `export { x }` exports a type of that name as well.
    if (old?.isTypeVariable && !old.isValueVariable) old.eslintUsed = true;
  }
  // In CommonJS the top level is a function that nothing calls. `no-use-before-define` crashes if it gets that far in
  // its search for the scope of a name, as it would from `a` in `thread(use((a) => below), a)`.
  const isCommonJs = scopes[1]?.type === "function" && scopes[1].block.type === "Program";
  for (const [reference, variable] of moved) {
    if (isCommonJs && !isWithin(reference.from, variable.scope)) reference.from = variable.scope;
    reference.resolved = variable;
    variable.references.push(reference);
  }
  for (const variable of new Set(moved.values())) {
    variable.references.sort((a, b) => a.identifier.range[0] - b.identifier.range[0]);
  }

  const global = scopes[0]!;
  global.through = global.through.filter(stays);
  const names = new Set([...moved.keys()].map(({ identifier }) => identifier));
  const { implicit } = global;
  if (implicit) implicit.variables = implicit.variables.filter(({ defs }) => defs.some(({ name }) => !names.has(name)));
}
