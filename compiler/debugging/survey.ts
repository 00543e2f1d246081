// Finds the code that stays in the normal form, since another tool reads its text or could notice a new variable.
import type * as t from "@babel/types";
import type { Model, Pipe, Thread, Types } from "../model.js";
import { importedBy, loadedBy } from "../plan/paths.js";
import { solidFrame } from "../read/scope.js";
import { exported, pathTo, withoutTypes } from "../tree/syntax.js";
import { stepsOf } from "../tree/threads.js";
import type { DebuggingOptions } from "./index.js";

export interface Survey {
  /** Whether the thread, `pipe` or `flow` that is written here gets a stop for each step. */
  opens(call: t.Node): boolean;
  /** Whether a node is part of a path that a bundler or a test runner reads. */
  isInPath(node: t.Node): boolean;
}

/** The mode makes a tree up to three times as deep. */
const MOST_DEPTH = 150;

/** React's Fast Refresh finds these by their declarations at the top level. */
export const COMPONENT_OR_HOOK = /^[A-Z].*[a-z]|^[A-Z]$|^use[A-Z]/;

export function holds(outer: t.Node, inner: t.Node): boolean {
  return outer.start! <= inner.start! && inner.end! <= outer.end!;
}

/** The `a` of `a.b.c`, with `import` for `import.meta`. */
export function rootName(outer: t.Node): string | undefined {
  const node = withoutTypes(outer);
  if (node.type === "MemberExpression" || node.type === "OptionalMemberExpression") return rootName(node.object);
  return node.type === "MetaProperty" ? node.meta.name : node.type === "Identifier" ? node.name : undefined;
}

function lastName(node: t.Node): string | undefined {
  return rootName(node.type === "MemberExpression" ? node.property : node);
}

/** Whether a bundler looks for what follows this in the text, as in `process.env.MODE` and `import.meta.hot.accept`. */
function isBundlerObject(outer: t.Node): boolean {
  const node = withoutTypes(outer);
  const root = rootName(node);
  if (!("object" in node)) return root === "import" || root === "process";
  const member = rootName((node as t.MemberExpression).property);
  return /^(?:process\.env|module\.hot|import\.(?:env|hot|webpackHot|url))$/.test(`${root}.${member}`);
}

/** Gives `undefined` if the whole file stays. */
export function survey(types: Types, program: t.Program, model: Model, options: DebuggingOptions): Survey | undefined {
  if (model.depth > MOST_DEPTH || typeof program.start !== "number") return undefined;
  const [paths, enums, runes]: [t.Node[], t.Node[], t.Node[]] = [[], [], []];
  const targets: t.Node[] = [];
  let looksUpNames = false;
  types.traverseFast(program, (node) => {
    if (node.type === "WithStatement" || node.type === "DoExpression") looksUpNames = true;
    else if (node.type === "TSEnumDeclaration") enums.push(node);
    else if (node.type === "AssignmentExpression") targets.push(node.left);
    else if (node.type === "UpdateExpression") targets.push(node.argument);
    else if (node.type === "CallExpression") {
      looksUpNames ||= types.isIdentifier(withoutTypes(node.callee), { name: "eval" });
      if (/^\$(?:state|derived|props|bindable|effect)$/.test(rootName(node.callee) ?? "")) runes.push(node);
    }
    const path = pathIn(model, node);
    if (path) paths.push(path);
  });
  if (looksUpNames) return undefined;

  const components = program.body.flatMap(componentsIn);
  const isInPath = (node: t.Node): boolean => paths.some((path) => holds(path, node));
  const stays = (form: Thread | Pipe): boolean => {
    const { node } = form;
    if (isInPath(node) || enums.some((it) => holds(it, node)) || runes.some((it) => holds(node, it))) return true;
    // The arrows of an opened `pipe` stay functions, so `(path) => import(path)` would not get its text.
    if (form.kind === "pipe" && paths.some((it) => holds(node, it))) return true;
    if ((form.kind === "pipe" ? node.arguments : stepsOf(form).map((it) => it.node)).some(isBundlerObject)) return true;
    // Without runes, Svelte redraws after `user.name = x`, and not after `value = user, value.name = x`.
    const isValue = (it: t.Node): boolean => form.kind === "pipe" || model.forms.get(it)?.kind === "hole";
    if (options.keepsTopLevel && targets.some((it) => holds(node, it) && pathTo(types, it, isValue))) return true;
    if (node.arguments.length < 2 && !(form.kind === "thread" && form.fn)) return true;
    // Fast Refresh resets a component when the text of `const [a] = useState(0)` changes.
    const last = withoutTypes(node.arguments.at(-1)!);
    if (last.type === "CallExpression" && /^use(?:State|Reducer)$/.test(lastName(last.callee) ?? "")) return true;
    if (solidFrame((form.kind === "pipe" ? form : form.body).scope.frame).parent) return false;
    if (options.keepsTopLevel) return true;
    // `const Row = thread(() => <tr />, memo(above))` must be `memo(() => <tr />)`.
    const mayBeComponent = (step: t.Node): boolean =>
      types.isFunction(withoutTypes(step)) || COMPONENT_OR_HOOK.test(rootName(step) ?? "");
    return components.some((it) => holds(it, node)) && node.arguments.some(mayBeComponent);
  };
  const keyOf = ({ start, end }: t.Node): string => `${start}:${end}`;
  const opened = new Set(model.pipelines.filter((form) => !stays(form)).map(({ node }) => keyOf(node)));
  return { opens: (call) => opened.has(keyOf(call)), isInPath };
}

/** Besides the loaders: `require.context(path)`, `vi.mock(path)`, `new URL(path, import.meta.url)` and their like. */
function pathIn(model: Model, node: t.Node): t.Node | undefined {
  const loaded = importedBy(node) ?? loadedBy(model, node);
  if (loaded || (node.type !== "CallExpression" && node.type !== "NewExpression")) return loaded;
  const [first, second] = node.arguments;
  const isBesideModule = node.type === "NewExpression" && !!second && rootName(second) === "import";
  return isBesideModule || /^(?:require|import|jest|vi)$/.test(rootName(node.callee) ?? "") ? first : undefined;
}

function componentsIn(statement: t.Statement): t.Node[] {
  if (statement.type === "ExportDefaultDeclaration") return [statement];
  const node = exported(statement);
  const declarators = node.type === "VariableDeclaration" ? node.declarations : [];
  return declarators.filter(({ id }) => COMPONENT_OR_HOOK.test(rootName(id) ?? ""));
}
