// What a file means, as read by `read/`. The emitter, the type checker and the ESLint plugin all work from this.
// The model points at the nodes of the source tree, which reading never changes.
import type * as t from "@babel/types";
import type { Problem } from "./errors.js";

type Kind = t.Node["type"];
type Builder = { [Name in keyof typeof t]: Lowercase<Name> extends Lowercase<Kind> ? Name : never }[keyof typeof t];
type Test = Extract<keyof typeof t, `is${Kind | keyof t.Aliases}`>;

/** What the passes use of `@babel/types`. Under Babel it is the host's, so one build serves Babel 7 and 8. */
export type Types = Pick<
  typeof t,
  Builder | Test | "VISITOR_KEYS" | "cloneNode" | "isValidIdentifier" | "traverseFast"
>;

export interface Model {
  /** Every piece of macro syntax, by its outermost node. */
  forms: Map<t.Node, Form>;
  /** Every use of an ordinary name, resolved where its step lands. */
  references: Map<t.Node, Reference>;
  /** Threads and compilable `pipe` and `flow` calls, each after the ones inside it. */
  pipelines: (Thread | Pipe)[];
  /** Step values and `define` variables, in the order of the expanded program. */
  locals: (Value | Variable)[];
  /** The specifiers, pattern properties and declarators that bring the package's names into the file. */
  imports: Import[];
  /** Every name that the file declares, types and labels included. */
  declared: Set<string>;
  /** Names that the file uses without declaring. */
  globals: Set<string>;
  /** Labels, `break`s and `continue`s whose label would clash with an outer one once pasted, with a free name. */
  labels: Map<t.Identifier, string>;
  /** By `switch`, the defines whose name a later case uses. */
  crossings: Map<t.Node, Crossing[]>;
  /** By name, the identifiers of variables that must leave their name to a define. Empty but in components. */
  displaced: Map<string, Reference["node"][]>;
  /** The functions in which expansion changes nothing, so that the passes need not enter them. */
  quiet: Set<t.Node>;
  /** Whether the top level awaits. */
  awaits: boolean;
  /** About how deep the expanded tree is. */
  depth: number;
  /** In the order found. Reading carries on after a problem, but only a model without any can be emitted. */
  problems: Problem[];
  warnings: Problem[];
}

export type Form = Thread | Pipe | Hole | Below | Define;

/** Code that gets its own activation: a function, the program, a class field, a static block or a namespace. */
export interface Frame {
  parent: Frame | undefined;
  /** A block thread's function or an arrow step of a `pipe`, which may dissolve into its parent. */
  dissolves: boolean;
  /** How many `await`s and `yield`s land in it. */
  awaits: number;
  yields: number;
  /** How many `with` statements it holds, counting the frames that dissolve into it. */
  withs: number;
}

/**
 * Babel's scopes describe the source, but `below` moves steps into other scopes and `define` splits one name into
 * several variables. These describe the expanded program, as it stands at the point being read.
 */
export interface Scope {
  readonly parent: Scope | undefined;
  readonly frame: Frame;
  readonly names: Map<string, Variable | Macro>;
  /** The innermost scope, this one included, that is the body of a `with`. */
  withBody: Scope | undefined;
  /** Names that the steps after a `below` took with them. */
  declaredBelow: Set<string> | undefined;
  /** What the enums and namespaces that are declared here hold. */
  members: Members | undefined;
  /** In the scope around a namespace's body: what all the parts of that namespace export. */
  exported: Members | undefined;
  /** Whether one of its function declarations has been mentioned yet. */
  functionUsed: boolean;
  strict: boolean;
  readonly depth: number;
}

/** Something that the package exports, or `*` for all of it. */
export interface Macro {
  kind: "macro";
  name: "thread" | "above" | "below" | "back" | "tap" | "define" | "pipe" | "flow" | "*";
  /** `undefined` for a `require("above-below")` used in place. */
  from: Import | undefined;
}

/** The members of an enum, or of a namespace, with those of its own members. */
export interface Members {
  ofEnum: Set<string>;
  ofNamespace: Set<string>;
  inner: Map<string, Members>;
}

export interface Thread {
  kind: "thread";
  node: t.CallExpression;
  variant: "plain" | "maybe" | "debug";
  /** The function of the block form. */
  fn: t.ArrowFunctionExpression | t.FunctionExpression | undefined;
  /** Whether the block form's body means the same outside its function. */
  inlinable: boolean;
  body: Run;
  /** How many of the pipelines listed just before it are inside it. */
  encloses: number;
}

/** Steps up to and including the next wrapper. The steps after that are the `rest` of the wrapper's hole. */
export interface Run {
  steps: Step[];
  scope: Scope;
  /** Block form: the `var` declarations and, in sloppy code, function declarations that must stay inside. */
  hoisted: (t.VariableDeclaration | t.FunctionDeclaration)[];
  /** Whether its value goes anywhere. It does not after a `below;` that is not in tail position. */
  passesValue: boolean;
  awaits: boolean;
  yields: boolean;
  /** A `with` object could answer for the variable that takes its result, so its statements need a function. */
  holdsWith: boolean;
}

export type Step = { below: Below | undefined; statement: t.Statement | undefined } & (
  | { kind: "value"; node: t.Expression; value: Value }
  /** An expression that holds `below`. */
  | { kind: "wrapper"; node: t.Expression }
  /** `result` is set on a last step whose value is used. */
  | { kind: "tap"; node: t.Expression; effect: t.Expression; result: Hole | undefined }
  | { kind: "define"; node: t.Expression; define: Define }
  /** Block form: anything but an expression statement, or `below;` alone. */
  | { kind: "statement"; node: t.Statement }
);

/** What a value step gives. */
export interface Value {
  kind: "value";
  node: t.Expression;
  scope: Scope;
  uses: Hole[];
  /** What to call it if it needs a variable; naming makes this unique. */
  name: string;
  /** Set by planning: pasted at its one use, copied to each use, kept in a variable, or run for its effect. */
  plan: "nest" | "copy" | "bind" | "discard";
}

/** Where a name or hole stands: in an expression, as a JSX tag, or under `typeof` in a type. */
export type Position = "expression" | "tag" | "type";

/** `above` or `back(n)`. */
export interface Hole {
  kind: "hole";
  node: t.Node;
  value: Value;
  scope: Scope;
  position: Position;
}

export interface Below {
  kind: "below";
  /** The hole, or the whole statement for `below;` in the block form. */
  node: t.Node;
  thread: Thread;
  rest: Run;
}

/** `define.x = e`, a pattern of such targets, or several of those joined by commas. */
export interface Define {
  kind: "define";
  /** The statement, or the step of an expression thread. */
  node: t.Node;
  clauses: DefineClause[];
}

export interface DefineClause {
  node: t.AssignmentExpression;
  /** The variable that each `define.x` of the left side declares. The keys are without casts. */
  targets: Map<t.Node, Variable>;
}

/** A direct call of `pipe` or `flow` without a spread. */
export interface Pipe {
  kind: "pipe";
  node: t.CallExpression;
  variant: "pipe" | "flow";
  scope: Scope;
  from: Import | undefined;
  /** The parameters of each argument that is an arrow simple enough to inline. */
  arrows: Map<t.Node, Variable[]>;
  encloses: number;
}

export interface Variable {
  kind: "lexical" | "var" | "function" | "parameter" | "import" | "namespace-import" | "define";
  name: string;
  /** The name in the output. */
  outputName: string;
  /** The identifier that declares it. */
  id: t.Node;
  scope: Scope;
  references: Reference[];
  /** Whether it may change after its initialisation. */
  reassigned: boolean;
  /** A member of a namespace or enum, which TypeScript calls with that as the receiver. */
  isProperty: boolean;
  /** While reading: whether its declaration has been passed, or is hoisted. */
  initialised: boolean;
  /** A function written after the declaration may still run before it, by hoisting. */
  overtaken: boolean;
  /** A define that cannot keep its name, since another variable has it. */
  clashes: boolean;
  /** Set for a define whose name a later case uses. */
  crossing: Crossing | undefined;
  /** The `T` of `(define.x as T) = e`. */
  annotation?: t.TSType | undefined;
}

export interface Reference {
  node: t.Identifier | t.JSXIdentifier;
  /** `undefined` for a global. */
  variable: Variable | undefined;
  scope: Scope;
  position: Position;
  /** Written to by an assignment, an update or a loop head. */
  writes: boolean;
  /** It may be reached before the variable's initialisation. */
  early: boolean;
  /** A `with` object may answer instead, or it is a global that the file may have tampered with. */
  dynamic: boolean;
  /** It is in a later case than its define, and means the old variable unless that has run. */
  crossing: Crossing | undefined;
}

export interface Crossing {
  define: Variable;
  /** `undefined` for a global. */
  old: Variable | undefined;
  /** Set if the old variable is a define that may not have run either. */
  further: Crossing | undefined;
  /** The variable that says whether the define has run; naming makes this unique. */
  flag: string;
}

export interface Import {
  /** An import specifier, a property of a destructured `require`, a declarator, or `import x = require(...)`. */
  node: t.Node;
  /** The name that it binds. */
  id: t.Identifier;
  /** The statement that holds it. */
  declaration: t.Node;
  /** The source refers to it. */
  used: boolean;
  /** Something that is left in the output still refers to it. */
  kept: boolean;
  /** The file assigns to it, so a call of it need not be the package's function. */
  reassigned: boolean;
}
