// Translates a program to plain JavaScript by copying its text, and keeping track of scopes on the way.
// Pasted steps are translated in the scope of their hole.
const { MACROS, children, descendants, exportOf, isCallOf, isFunction, parse, threadVariant } = require("../syntax");
const { translateForAwait } = require("./for-await");
const { fromHome, functionBody, outsideBody, returning, suspend } = require("./functions");
const { back, definesIn, translateDefines, translateThread } = require("./macros");
const {
  Invalid,
  Unknown,
  boundNames,
  checkNames,
  functionsInBlocks,
  declare,
  freshName,
  lexicalNames,
  targets,
  varNames,
} = require("./scope");

const textOf = (node, scope) => scope.file.text.slice(node.start, node.end);

/** The node's text, with each child translated. */
function copy(node, scope, translateChild = (child) => translate(child, scope)) {
  let text = "";
  let from = node.start;
  for (const child of children(node)) {
    text += scope.file.text.slice(from, child.start) + translateChild(child);
    from = child.end;
  }
  return text + scope.file.text.slice(from, node.end);
}

/** The error for a macro that is not where it belongs. */
function misuse(name, { values }) {
  if (name === "define") return "bad-define";
  if (name === "thread" || name === "back") return "macro-as-value";
  return values ? "bad-step" : "hole-outside-thread";
}

function translate(node, scope) {
  if (node.callee?.name === "eval") return translateEval(node, scope);
  if (scope.defining?.has(node)) return scope.defining.get(node);
  if (threadVariant(node)) return translateThread(node, scope);
  if (isCallOf(node, "back")) return back(node.arguments.length === 1 && node.arguments[0].value, scope);
  if (exportOf(node) === "above") return back(1, scope);
  if (exportOf(node) === "below" && scope.paste) return scope.paste(scope);
  if (MACROS.includes(exportOf(node))) throw new Invalid(misuse(exportOf(node), scope));
  return (isFunction(node) ? translateFunction : (rules[node.type] ?? copy))(node, scope);
}

/** Gives the text, and the scope after it. `following` is the rest of the block. */
function translateList(statements, scope, following = []) {
  let text = "";
  for (const [index, statement] of statements.entries()) {
    const defines = statement.type === "ExpressionStatement" && definesIn(statement.expression);
    const rest = [...statements.slice(index + 1), ...following];
    const [line, after] = defines ? translateDefines(defines, scope, rest) : [translate(statement, scope), scope];
    text += `${line}\n`;
    scope = after;
  }
  return [text, scope];
}

const translateStatements = (statements, scope) => translateList(statements, scope)[0];

const isJump = (node) => /^(Break|Continue|Return|Throw)Statement/.test(node?.type);

/** False for a statement whose end can plainly be reached. */
function mightAlwaysLeave(statement) {
  if (/^For(In|Of)/.test(statement.type) || (statement.type === "IfStatement" && !statement.alternate)) return false;
  const isEndless = ({ type, test }) => /^(For|While|DoWhile)Statement/.test(type) && (!test || test.value === true);
  return descendants(statement, (node) => !isFunction(node)).some((node) => isJump(node) || isEndless(node));
}

/** The cases share one block. A define reaches the next case, unless a statement of its own case is a jump. */
function translateSwitch({ discriminant, cases }, outer) {
  const statementsOf = (some) => some.flatMap(({ consequent }) => consequent);
  const onEntry = declare(outer, lexicalNames(statementsOf(cases)));
  let scope = onEntry;
  const flags = [];
  const clauses = cases.map(({ test, consequent }, index) => {
    const head = test ? `case (${translate(test, onEntry)})` : "default";
    const end = cases.findIndex((other, at) => at >= index && other.consequent.some(isJump));
    const reached = cases.slice(index + 1, end < 0 ? undefined : end + 1);
    const [text, after] = translateList(consequent, scope, statementsOf(reached));
    const later = statementsOf(cases.slice(index + 1));
    const isDefined = (name) => after.names.get(name) !== onEntry.names.get(name);
    if ([...lexicalNames(later), ...varNames(later)].some(isDefined)) scope.file.mayRefuse.add("redeclared");
    const ends = consequent.some(isJump);
    if (after !== onEntry && !ends && later.length > 0 && consequent.some(mightAlwaysLeave)) {
      throw new Unknown("a define in a case that may not fall through");
    }
    const flag = freshName(scope, "fell");
    flags.push(flag);
    scope = ends ? onEntry : afterFalling(scope, after, onEntry, flag, later);
    return `${head}: ${text} ${flag} = true;`;
  });
  return `{ let ${["$none", ...flags]}; switch (${translate(discriminant, outer)}) { ${clauses.join("")} } }`;
}

/** In the later cases a defined name means the new variable if `flag` is set, and otherwise the old one. */
function afterFalling(before, after, onEntry, flag, later) {
  const defined = [...after.names.keys()].filter((name) => after.names.get(name) !== before.names.get(name));
  const isRead = (node) =>
    !/^(Assignment|Update|Unary|ForIn|ForOf|With)/.test(node.type) && node.callee?.name !== "eval";
  const uses = (node) =>
    node.callee?.name === "eval" || descendants(node.left ?? node).some(({ name }) => defined.includes(name));
  if (defined.length > 0 && later.flatMap((node) => descendants(node)).some((node) => !isRead(node) && uses(node))) {
    throw new Unknown("more than a read of a name that an earlier case defines");
  }
  return declare(after, defined, (name) => `(${flag} ? ${after.names.get(name)} : ${onEntry.names.get(name) ?? name})`);
}

const declareAll = (scope, statements) => declare(scope, [...lexicalNames(statements), ...varNames(statements)]);

function translateFunction(node, outer, translateBody = translateStatements, declaring = (all) => all) {
  const arrow = node.type === "ArrowFunctionExpression";
  const parameters = boundNames(node.params);
  const scope = declare(
    outer,
    node.type === "FunctionExpression" && node.id ? [node.id.name, ...parameters] : parameters,
  );
  const inParameters = { ...outsideBody(scope), home: arrow ? scope.home : undefined };
  const all = node.expression ? [] : node.body.body;
  const statements = all.filter(({ directive }) => directive !== "use strict");
  const functions = functionsInBlocks(node.async ? descendants(node) : []).map(({ id }) => id.name);
  const redeclared = parameters.filter((name) => [...varNames(statements), ...functions].includes(name));
  const body = functionBody({ ...node, arrow, redeclared }, declareAll(scope, declaring(statements)), (inner) =>
    node.expression ? `return (${translate(node.body, inner)});` : translateBody(statements, inner),
  );
  const block = `{ ${statements.length < all.length ? '"use strict";' : ""} ${body} }`;
  if (!arrow) return copy(node, scope, (child) => (child === node.body ? block : translate(child, inParameters)));
  return `${node.async ? "async " : ""}(${node.params.map((child) => translate(child, inParameters))}) => ${block}`;
}

function checkTarget(pattern) {
  const isHole = (node) => MACROS.includes(exportOf(node)) || isCallOf(node, "back");
  if (targets(pattern).some(isHole)) throw new Invalid("hole-assigned");
}

/** An anonymous function takes the name that its variable has in the source. */
function assignment(node, scope) {
  const [target, value] = children(node);
  checkTarget(target);
  const name = scope.defining?.has(target) ? target.property.name : target.name;
  const isAnonymous = value && (isFunction(value) || value.type === "ClassExpression") && !value.id;
  const names = name && isAnonymous && [undefined, "=", "||=", "&&=", "??="].includes(node.operator);
  return copy(node, scope, (child) =>
    child === value && names ? `({ ${name}: ${translate(child, scope)} }).${name}` : translate(child, scope),
  );
}

function loop(node, outer, label = "") {
  if (node.left) checkTarget(node.left);
  const scope = declare(outer, lexicalNames([node.init ?? node.left ?? []].flat()));
  if (node.await) return translateForAwait(node, scope, label);
  return copy(node, scope, (child) =>
    child === node.body ? `{ $spendFuel(); ${translate(child, scope)} }` : translate(child, scope),
  );
}

function update(node, scope) {
  if (["++", "--", "delete"].includes(node.operator)) checkTarget(node.argument);
  return copy(node, scope);
}

/** Only the `eval` of a literal that reads or assigns one declared variable has a meaning here. */
function translateEval({ arguments: [code, other] }, scope) {
  const [, name, rest] = /^(\w+)( = log\(\))?$/.exec(code?.value) ?? [];
  if (!code || other || !(name === "v" || scope.names.has(name))) throw new Unknown("direct `eval`");
  if (/define|with/.test(scope.file.text)) scope.file.mayRefuse.add("dynamic-scope");
  return `(${translate({ ...code, type: "Identifier", name }, scope)}${rest ?? ""})`;
}

/** A `with` between a renamed variable and its use would look for the wrong name. */
function checkWiths(name, { withs, names, file }) {
  for (const { object } of withs.filter((entry) => entry.names.get(name) === names.get(name))) {
    const lacksName = object.properties?.every(({ key, computed }) => key && !computed && key.name !== name);
    if (!lacksName) throw new Unknown("`with` around a renamed variable");
    file.mayRefuse.add("dynamic-scope");
  }
}

const jump = (keyword) => (node, scope) => `${keyword} ${node.label ? scope.labels.get(node.label.name) : ""};`;
const atHome = (node, scope) => fromHome(textOf(node, scope), scope);

const rules = {
  Identifier(node, scope) {
    // The translation has generators and async functions where the program has none.
    if (node.name === "yield" || node.name === "await") throw new Unknown("a keyword as a variable");
    if (node.name === "ab") throw new Unknown("the namespace as a value");
    if (node.name === "arguments") return atHome(node, scope);
    if (!scope.names.has(node.name)) scope.file.globals.push(node);
    const name = scope.names.get(node.name) ?? node.name;
    if (name !== node.name) checkWiths(node.name, scope);
    return name;
  },
  ThisExpression: atHome,
  MetaProperty: atHome,
  MemberExpression: (node, scope) =>
    (node.object.type === "Super" ? atHome : exportOf(node) ? textOf : copy)(node, scope),
  CallExpression(node, scope) {
    if (node.callee.object?.type !== "Super") return copy(node, scope);
    const values = node.arguments.map((it) =>
      it.type === "SpreadElement" ? translate(it, scope) : `(${translate(it, scope)})`,
    );
    return `(() => {}).apply.call(${translate(node.callee, scope)}, ${fromHome("this", scope)}, [${values}])`;
  },
  Property: (node, scope) =>
    node.shorthand ? `["${node.key.name}"]: ${translate(node.value, scope)}` : copy(node, scope),
  VariableDeclaration(node, scope) {
    if (node.kind !== "var" || !scope.pasted) return copy(node, scope);
    const assignments = node.declarations.map((declarator) => translate(declarator, scope)).join(", ");
    return textOf(node, scope).endsWith(";") ? `(${assignments});` : assignments;
  },
  AssignmentExpression: assignment,
  AssignmentPattern: assignment,
  VariableDeclarator: assignment,
  UpdateExpression: update,
  UnaryExpression: update,
  AwaitExpression: (node, scope) => suspend("await", translate(node.argument, scope), scope),
  YieldExpression: (node, scope) =>
    suspend(node.delegate ? "yield*" : "yield", node.argument ? translate(node.argument, scope) : "void 0", scope),
  ReturnStatement: (node, scope) =>
    node.argument ? returning(`(${translate(node.argument, scope)})`, scope) : "return;",
  ExpressionStatement: (node, scope) =>
    exportOf(node.expression) === "below" && scope.paste ? scope.paste(scope, node) : copy(node, scope),
  BlockStatement: (node, scope) => `{ ${translateStatements(node.body, declare(scope, lexicalNames(node.body)))} }`,
  CatchClause: (node, scope) => copy(node, declare(scope, boundNames(node.param ? [node.param] : []))),
  ForStatement: loop,
  ForInStatement: loop,
  ForOfStatement: loop,
  WhileStatement: loop,
  DoWhileStatement: loop,
  SwitchStatement: translateSwitch,
  WithStatement: (node, scope) => {
    const inner = { ...scope, withs: [...scope.withs, { names: scope.names, object: node.object }] };
    return `with (${translate(node.object, scope)}) { ${translate(node.body, inner)} }`;
  },
  // Pasted steps may use a label that their wrapper also uses.
  LabeledStatement(node, scope) {
    const label = freshName(scope, node.label.name);
    const inner = { ...scope, labels: new Map([...scope.labels, [node.label.name, label]]) };
    return node.body.await ? loop(node.body, inner, `${label}:`) : `${label}: ${translate(node.body, inner)}`;
  },
  BreakStatement: jump("break"),
  ContinueStatement: jump("continue"),
  ClassExpression: (node, scope) => copy(node, declare(scope, node.id ? [node.id.name] : [])),
  PropertyDefinition: (node, scope) =>
    copy(node, scope, (child) => translate(child, child === node.value ? outsideBody(scope) : scope)),
  StaticBlock: (node, scope) =>
    `static { ${functionBody({}, declareAll(scope, node.body), (inner) => translateStatements(node.body, inner))} }`,
};

/**
 * Gives the body of an async function that does what the program should, and the codes with which the
 * compiler may refuse it all the same. Throws `Invalid` or `Unknown` otherwise.
 */
function reference({ text, sourceType }) {
  const program = parse(text, sourceType);
  checkNames(program);
  const { body } = program;
  const file = { program, text, sourceType, count: 0, globals: [], mayRefuse: new Set() };
  const scope = { file, names: new Map(), labels: new Map(), withs: [], translate, translateFunction };
  const translation = functionBody({ async: true }, declareAll(scope, body), (inner) =>
    translateStatements(body, inner),
  );
  // A thread that needs a global cannot reach it if the program hides that name too.
  if (/\bglobalThis\b/.test(text) && /\b(?:console|Reflect)\b/.test(text)) file.mayRefuse.add("bad-step");
  return { translation, mayRefuse: file.mayRefuse };
}

module.exports = { reference, Invalid, Unknown };
