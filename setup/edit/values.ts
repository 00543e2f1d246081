// Follows a configuration's code to the literals that it is made of, as far as that is certain.
import * as t from "@babel/types";
import { isTransparent, withoutTypes } from "../../compiler/tree/index.js";
import { hasString, textOf, Unsafe, type Source } from "./source.js";

/** Calls that give back their argument's settings. */
export const PASSING = /^(?:define(?:Nuxt)?Config|defineProject|getViteConfig)$/;
/** ESLint's functions that take any number of configurations. */
export const LISTING = /^(?:config|defineConfig(?:WithVueTs)?|withNuxt)$/;
const PICKING = /^(?:at|pop|shift|slice|splice|with|toSpliced)$/;

/** Whether it is a call that joins its arguments' lists. Lodash's `merge` would put one list's items over another's. */
export function isMerging(source: Source, node: t.Node): boolean {
  const name = t.isCallExpression(node) && nameOf(node.callee);
  return name === "mergeConfig" || (name === "merge" && hasString(source, "webpack-merge"));
}

export function nameOf(node: t.Node): string | undefined {
  if (t.isMemberExpression(node) || t.isOptionalMemberExpression(node) || t.isObjectMember(node)) {
    const key = t.isObjectMember(node) ? node.key : node.property;
    return t.isStringLiteral(key) ? key.value : !node.computed && t.isIdentifier(key) ? key.name : undefined;
  }
  return t.isIdentifier(node) ? node.name : undefined;
}

/** What the file exports as a whole, or under a name, as it is written. */
export function exportedValue(source: Source, name = "default"): t.Node {
  if (source.isJson) return source.root;
  const targets = name === "default" ? ["module.exports"] : [`module.exports.${name}`, `exports.${name}`];
  const values = source.nodes.flatMap((node): t.Node[] => {
    if (t.isExportDefaultDeclaration(node)) return name === "default" ? [node.declaration] : [];
    if (t.isExportSpecifier(node) && nameOf(node.exported) === name) return [node];
    if (t.isExportNamedDeclaration(node) && node.declaration)
      return Object.values(t.getOuterBindingIdentifiers(node.declaration)).filter((it) => it.name === name);
    return t.isAssignmentExpression(node) && targets.includes(textOf(source, node.left)) ? [node.right] : [];
  });
  if (values.length !== 1) throw new Unsafe(`it has ${values.length === 0 ? "no" : "more than one"} ${name} export`);
  return values[0]!;
}

/** The one thing that a name stands for throughout the file, if there is one. */
function definitionOf({ nodes }: Source, name: string): t.Node | undefined {
  const binds = (node: t.Node) => Object.hasOwn(t.getBindingIdentifiers(node), name);
  const binders = nodes.filter((node) =>
    t.isFunction(node)
      ? node.params.some(binds) || (t.isFunctionDeclaration(node) && node.id?.name === name)
      : t.isAssignmentExpression(node)
        ? binds(node.left)
        : (t.isVariableDeclarator(node) || t.isImportDeclaration(node) || t.isCatchClause(node)) && binds(node),
  );
  const [only] = binders;
  if (binders.length !== 1) return undefined;
  if (t.isVariableDeclarator(only)) return t.isIdentifier(only.id) ? (only.init ?? undefined) : undefined;
  return t.isFunctionDeclaration(only) && only.id?.name === name ? only : undefined;
}

/** The expressions that may give this one's value, through parentheses, types, names and conditions. */
export function alternatives(source: Source, node: t.Node, seen: t.Node[] = []): t.Node[] {
  const follow = (next: t.Node) => alternatives(source, next, [...seen, node]);
  if (seen.includes(node)) throw new Unsafe("it refers to itself");
  if (isTransparent(node)) return follow(node.expression);
  if (t.isExportSpecifier(node)) return follow(node.local);
  if (t.isConditionalExpression(node)) return [node.consequent, node.alternate].flatMap(follow);
  const definition = t.isIdentifier(node) && definitionOf(source, node.name);
  return definition ? follow(definition) : [node];
}

export function resultsOf(fn: t.Function): t.Node[] {
  if (!t.isBlockStatement(fn.body)) return [fn.body];
  const results: t.Node[] = [];
  t.traverse(fn.body, (node, ancestors) => {
    if (t.isReturnStatement(node) && !ancestors.some((it) => t.isFunction(it.node)))
      results.push(node.argument ?? node);
  });
  return results;
}

export function cannotFollow(source: Source, node: t.Node): Unsafe {
  const [line, ...others] = textOf(source, node).split(/\r?\n/);
  const shown = line!.length > 40 || others.length > 0 ? `${line!.slice(0, 40)}...` : line;
  return new Unsafe(`only running it would tell what \`${shown}\` holds`);
}

/** Every object that may serve as the configuration: a function's results, and each of a list. */
export function configObjects(
  source: Source,
  start = exportedValue(source),
  seen: t.Node[] = [],
): t.ObjectExpression[] {
  const objects = alternatives(source, start).flatMap((node) => {
    const follow = (next: t.Node | null) => configObjects(source, next ?? node, [...seen, node]);
    if (seen.includes(node)) throw cannotFollow(source, node);
    if (t.isObjectExpression(node)) return [node];
    if (t.isArrayExpression(node)) return node.elements.flatMap(follow);
    if (t.isFunction(node)) return resultsOf(node).flatMap(follow);
    if (t.isCallExpression(node) && node.arguments.length > 0) {
      const name = nameOf(node.callee) ?? "";
      if (PASSING.test(name)) return follow(node.arguments[0]!);
      if (isMerging(source, node)) return follow(node.arguments.at(-1)!);
    }
    throw cannotFollow(source, node);
  });
  if (objects.length === 0) throw cannotFollow(source, start);
  return [...new Set(objects)];
}

/** The value that the object's text gives the key. A spread, or an assignment, may give it another. */
export function writtenValue(object: t.ObjectExpression, key: string): t.Node | undefined {
  const member = object.properties.findLast((it) => nameOf(it) === key);
  return t.isObjectProperty(member) ? member.value : member;
}

/** Whether this member of an object may set the key, other than by naming it. */
function maySet(source: Source, member: t.Node, key: string, depth = 0): boolean {
  if (!t.isSpreadElement(member)) return nameOf(member) === undefined;
  const spread = withoutTypes(member.argument);
  return alternatives(source, t.isLogicalExpression(spread, { operator: "&&" }) ? spread.right : spread).some(
    (node) =>
      !t.isObjectExpression(node) ||
      depth > 8 ||
      node.properties.some((it) => nameOf(it) === key || maySet(source, it, key, depth + 1)),
  );
}

/** As `writtenValue`, but refuses unless that is the value which the tool will see. */
export function certainValue(source: Source, object: t.ObjectExpression, key: string): t.Node | undefined {
  const later = object.properties.slice(object.properties.findLastIndex((it) => nameOf(it) === key) + 1);
  const rival = later.find((member) => maySet(source, member, key));
  if (rival) throw cannotFollow(source, rival);
  const assigns = (node: t.Node) =>
    t.isAssignmentExpression(node, { operator: "=" }) && t.isMemberExpression(node.left) && nameOf(node.left) === key;
  if (source.nodes.some(assigns)) throw new Unsafe(`it assigns to \`${key}\``);
  const amendment = source.nodes.find((node) => {
    const isAssign = t.isCallExpression(node) && textOf(source, node.callee) === "Object.assign";
    return isAssign && node.arguments[0] && alternatives(source, node.arguments[0]).includes(object);
  });
  if (amendment) throw cannotFollow(source, amendment);
  return writtenValue(object, key);
}

/** Refuses a list whose members the file picks by their places, which a new member would shift. */
export function refusePicking(source: Source, key: string, list: t.Node): void {
  const names = [key, nameOf(withoutTypes(list)) ?? key];
  const isList = (node: t.Node) => names.includes(nameOf(withoutTypes(node)) ?? "");
  const picking = source.nodes.find((node) => {
    if (t.isVariableDeclarator(node)) return t.isArrayPattern(node.id) && !!node.init && isList(node.init);
    if (!t.isMemberExpression(node) && !t.isOptionalMemberExpression(node)) return false;
    return isList(node.object) && (node.computed || PICKING.test(nameOf(node.property) ?? ""));
  });
  if (picking) throw new Unsafe(`\`${textOf(source, picking)}\` depends on the places in the list`);
}

/** The array literals whose members end up in this list. */
export function listsOf(source: Source, start: t.Node): t.ArrayExpression[] {
  return alternatives(source, start).flatMap((node) => {
    if (t.isArrayExpression(node)) return [node];
    if (t.isCallExpression(node) && t.isMemberExpression(node.callee) && t.isArrayExpression(node.callee.object)) {
      const keepsAll = /^\.(?:concat\(|filter\(Boolean\)|flat\()/.test(
        textOf(source, node)
          .slice(node.callee.object.end! - node.start!)
          .trim(),
      );
      if (keepsAll) return [node.callee.object];
    }
    throw cannotFollow(source, node);
  });
}
