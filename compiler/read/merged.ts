// TypeScript merges enums, and namespaces, of one name. Each part then sees the members of the others without a dot.
import type * as t from "@babel/types";
import type { Members } from "../model.js";
import { declaredNames, exported, keyName } from "../tree/syntax.js";

export function membersOf(node: t.TSEnumDeclaration): t.TSEnumMember[] {
  // Babel 8 moved the members into a body.
  return node.body?.members ?? node.members;
}

/** The `a`, `b` and `c` of `namespace a.b.c`, and the statements between its braces. */
export function openNamespace(node: t.TSModuleDeclaration): { path: t.Identifier[]; body: t.Statement[] } {
  const inner = node.body?.type === "TSModuleDeclaration" ? openNamespace(node.body) : undefined;
  const body = inner?.body ?? (node.body as t.TSModuleBlock | undefined)?.body ?? [];
  return { path: [...partsOf(node.id), ...(inner?.path ?? [])], body };
}

/** Babel 8 has one node with a dotted name, where Babel 7 nests the nodes. */
function partsOf(id: t.Node): t.Identifier[] {
  return id.type === "TSQualifiedName" ? [...partsOf(id.left), id.right] : id.type === "Identifier" ? [id] : [];
}

/** Whether a statement leaves nothing at run time. */
export function isOnlyType(statement: t.Node): boolean {
  const node = exported(statement);
  if (node.type === "TSModuleDeclaration") return openNamespace(node).body.every(isOnlyType);
  return node.type === "TSTypeAliasDeclaration" || node.type === "TSInterfaceDeclaration";
}

function membersAt(parent: Members, name: string): Members {
  let members = parent.inner.get(name);
  if (!members) parent.inner.set(name, (members = createMembers()));
  return members;
}

export function createMembers(): Members {
  return { ofEnum: new Set(), ofNamespace: new Set(), inner: new Map() };
}

/** Records under `parent` what the enum or namespace `node` adds to its name. */
export function addMembers(parent: Members, node: t.TSEnumDeclaration | t.TSModuleDeclaration): void {
  if (node.type === "TSEnumDeclaration") {
    const { ofEnum } = membersAt(parent, node.id.name);
    for (const { id } of membersOf(node)) ofEnum.add(keyName(id, false) ?? "");
    return;
  }
  const { path, body } = openNamespace(node);
  let members = parent;
  for (const { name } of path) {
    members.ofNamespace.add(name);
    members = membersAt(members, name);
  }
  for (const statement of body) {
    const part = exported(statement);
    if (part === statement || isOnlyType(part)) continue;
    if (part.type === "TSEnumDeclaration" || part.type === "TSModuleDeclaration") addMembers(members, part);
    for (const { name } of declaredNames(part)) members.ofNamespace.add(name);
  }
}
