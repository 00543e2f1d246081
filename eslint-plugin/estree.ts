// The parts of ESLint's tree and scopes that the plugin uses. They are typed here because they differ by parser, and
// because ESLint's own types forbid the corrections that the plugin makes.
import type { AST } from "eslint";
import type { Program } from "typescript";

export interface Node {
  type: string;
  range: [number, number];
  loc: AST.SourceLocation;
  parent: Node;
  name?: string;
  [key: string]: unknown;
}

export interface Scope {
  block: Node;
  type: string;
  upper: Scope | null;
  variables: Variable[];
  set: Map<string, Variable>;
  references: Reference[];
  through: Reference[];
  /** On the global scope: what assignments to undeclared names would create. */
  implicit?: { variables: Variable[] };
}

export interface Variable {
  name: string;
  scope: Scope;
  defs: { type: string; name: Node; node: Node; parent?: Node }[];
  identifiers: Node[];
  references: Reference[];
  eslintUsed?: boolean;
  /** These two come from typescript-eslint. */
  isTypeVariable?: boolean;
  isValueVariable?: boolean;
}

export interface Reference {
  identifier: Node;
  from: Scope;
  resolved: Variable | null;
  isRead(): boolean;
  isWrite(): boolean;
}

export interface Directive {
  type: "disable" | "enable" | "disable-line" | "disable-next-line";
  node: Node;
  /** The rules, with commas between. */
  value: string;
  justification?: string;
}

/** As much of a parsed text as it takes to tell a report about the user's code from one about generated code. */
export interface Tree {
  text: string;
  getNodeByRangeIndex(index: number): Node | null;
}

export interface SourceCode extends Tree {
  ast: Node;
  scopeManager: { scopes: Scope[] };
  parserServices?: { program?: Program | null };
  getAllComments(): (Node & { value: string })[];
  getDisableDirectives?(): { directives: Directive[] };
}
