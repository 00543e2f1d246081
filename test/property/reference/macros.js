// The meaning of threads and defines, with no attempt at good output: every value step gets a
// constant, every define a variable with a new name, and every thread a function.
const { MACROS, descendants, exportOf, isCallOf, isFunction, threadVariant } = require("../syntax");
const { returning, runInPlace } = require("./functions");
const {
  Invalid,
  Unknown,
  declare,
  declareFresh,
  freshName,
  functionsInBlocks,
  lexicalNames,
  targets,
  varNames,
} = require("./scope");

const isDefined = (target) => target.type === "MemberExpression" && exportOf(target.object) === "define";

/** The assignments of `define.a = 1, [define.b] = c`, or `undefined` for any other expression. */
function definesIn(expression) {
  const parts = expression?.type === "SequenceExpression" ? expression.expressions : [expression];
  const isDefine = (part) =>
    part?.operator === "=" && targets(part.left).length > 0 && targets(part.left).every(isDefined);
  return parts.every(isDefine) ? parts : undefined;
}

/** A hole belongs to the nearest enclosing thread. */
const holesIn = (step) =>
  descendants(step, (node) => !threadVariant(node)).filter((node) => exportOf(node) === "below");

/** The statements in tail position of a statement. */
function tails(node) {
  if (!node) return [];
  if (node.type === "BlockStatement") return tails(node.body.findLast(({ type }) => type !== "EmptyStatement"));
  if (node.type === "LabeledStatement" || node.type === "WithStatement") return tails(node.body);
  if (node.type === "IfStatement") return [node.consequent, node.alternate].flatMap(tails);
  if (node.type === "TryStatement") return [node.block, node.handler?.body].flatMap(tails);
  return [node];
}

/** Whether the hole is in a place where statements that suspend may be refused with `[cannot-suspend]`. */
function isAwkward(step, hole) {
  const around = descendants(step).filter(({ start, end }) => start <= hole.start && hole.end <= end);
  const own = around.slice(
    Math.max(
      0,
      around.findLastIndex(({ type }) => type.endsWith("Statement")),
    ),
  );
  return own.some(
    (node) =>
      /With|Pattern|Class|Chain|Tagged|SwitchCase|While|For(In|Of)?Statement/.test(node.type) ||
      node.declarations?.length > 1 ||
      node.callee?.type === "ChainExpression" ||
      node.properties?.some(({ computed, value }) => computed || value?.type === "ClassExpression"),
  );
}

/** The steps up to the first wrapper. What follows it is pasted, and declares its names there. */
function ownSteps(steps) {
  const wrapper = steps.findIndex((step) => holesIn(step).length > 0);
  return wrapper < 0 ? steps : steps.slice(0, wrapper + 1);
}

/** `above` is `back(1)`. */
function back(count, { values, withs, file }) {
  if (!values) throw new Invalid("hole-outside-thread");
  if (!(Number.isInteger(count) && count >= 1)) throw new Invalid("bad-step");
  if (count > values.length) throw new Invalid("nothing-above");
  if (withs.length > values.at(-count).withs.length) file.mayRefuse.add("dynamic-scope");
  values.at(-count).read = true;
  return values.at(-count).name;
}

function label({ start, end }, { file: { text } }) {
  return `${text.slice(0, start).split("\n").length}: ${text.slice(start, end)} =>`;
}

/** Gives the declarations, and the scope of the text after them. */
function translateDefines(assignments, scope, following) {
  let text = "";
  for (const assignment of assignments) {
    const names = targets(assignment.left).map((target) => target.property.name);
    const later = [...lexicalNames(following), ...varNames(following)];
    const isBad = (name, index) => MACROS.includes(name) || names.indexOf(name) < index;
    if (names.some(isBad) || targets(assignment.left).some(({ computed }) => computed)) throw new Invalid("bad-define");
    if (names.some((name) => later.includes(name))) throw new Invalid("redeclared");
    const isParenthesized = ({ start }) => scope.file.text[start - 1] === "(";
    if (assignment.left.type.endsWith("Pattern") && targets(assignment.left).some(isParenthesized)) {
      throw new Unknown("parentheses around a define in a pattern");
    }
    const after = declareFresh(scope, names);
    // The targets are the new variables, while the defaults and the right side see the old ones.
    const defining = new Map(targets(assignment.left).map((node) => [node, after.names.get(node.property.name)]));
    text += `let ${scope.translate(assignment, { ...scope, defining })};`;
    scope = after;
  }
  return [text, scope];
}

/** `passOn` says whether the value of the last step is returned, or dropped. */
function translateSteps(steps, scope, { variant, passOn, block }) {
  const [step, ...rest] = steps;
  if (!step) return "";
  const next = (inner) => translateSteps(rest, inner, { variant, passOn, block });
  const result = (value) => (passOn ? returning(value, scope) : `${value};`);
  const translate = (node) => scope.translate(node, scope);
  const expression = step.type === "ExpressionStatement" ? step.expression : undefined;
  const defines = definesIn(expression);
  const isTap = expression && isCallOf(expression, "tap");

  const holes = holesIn(step);
  if (holes.length > 0) {
    if (defines || isTap) throw new Invalid("bad-step");
    if (holes.length > 1) throw new Invalid("second-below");
    if (rest.length === 0) throw new Invalid("nothing-below");
    const paste = (atHole, statement) => {
      const pasted = (inner, passOn) => translatePasted(rest, inner, { variant, passOn, block });
      if (statement) return pasted(atHole, passOn && tails(step).includes(statement));
      const { suspensions } = atHole.landing;
      const text = runInPlace(atHole, (inner) => pasted(inner, true));
      const suspends = block && atHole.landing.suspensions > suspensions;
      if (suspends && (atHole.withs.length > 0 || isAwkward(step, holes[0])))
        scope.file.mayRefuse.add("cannot-suspend");
      if (suspends && rest.flatMap((step) => descendants(step)).some(({ type }) => type === "WithStatement")) {
        scope.file.mayRefuse.add("bad-step");
      }
      return text;
    };
    const isValue = expression && !(block && exportOf(expression) === "below");
    const text = scope.translate(isValue ? expression : step, { ...scope, paste });
    checkDeclaredBelow(block, step, rest, scope);
    return isValue ? result(`(${text})`) : text;
  }
  if (defines) {
    if (rest.length === 0) throw new Invalid("bad-step");
    const [text, after] = translateDefines(defines, scope, ownSteps(rest));
    return text + next(after);
  }
  if (isTap) {
    if (expression.arguments.length !== 1) throw new Invalid("bad-step");
    const effect = `(${translate(expression.arguments[0])});`;
    return effect + (rest.length > 0 ? next(scope) : passOn || !block ? result(back(1, scope)) : "");
  }
  if (!expression) return translate(step) + next(scope);

  // The comma keeps an anonymous function from taking the constant's name.
  const value = { name: freshName(scope), read: false, withs: scope.withs };
  let text = `const ${value.name} = (0, ${translate(expression)});`;
  if (variant === "debug") text += `$debug(${JSON.stringify(label(expression, scope))}, ${value.name});`;
  if (rest.length === 0) return text + result(value.name);
  const later = next({ ...scope, values: [...scope.values, value] });
  const isNullish = `${value.name} === null || ${value.name} === void 0`;
  text += variant === "maybe" ? `if (${isNullish}) { ${passOn ? "return;" : ""} } else { ${later} }` : later;
  if (!block && !value.read) throw new Invalid("unused-step");
  return text;
}

/** What pasted steps declare exists only there: a `var` becomes a `let`, and a function is not hoisted out. */
function translatePasted(steps, scope, options) {
  const own = ownSteps(steps);
  const outsideFunctions = steps.flatMap((step) => descendants(step, (node) => !isFunction(node)));
  if (scope.file.sourceType === "script" && functionsInBlocks(outsideFunctions).length > 0) {
    throw new Unknown("a function in a sloppy block of a pasted step");
  }
  const inner = { ...declareFresh(declare(scope, lexicalNames(own)), varNames(own)), pasted: true };
  const functions = own.filter(isFunction).map(({ id }) => id.name);
  if (new Set(functions).size < functions.length || varNames(own).some((name) => functions.includes(name))) {
    throw new Unknown("a function that pasted steps declare twice");
  }
  const names = new Set([...functions, ...varNames(own)]);
  const declarations = [...names].map((name) => `let ${inner.names.get(name)};`);
  return `{ ${declarations.join(" ")} { ${translateSteps(steps, inner, options)} } }`;
}

function checkDeclaredBelow(block, wrapper, rest, { file }) {
  const declared = [...lexicalNames(rest), ...varNames(rest)];
  const isBefore = ({ start }) => block.start <= start && start < wrapper.end;
  const early = block && file.globals.find((node) => isBefore(node) && declared.includes(node.name));
  if (!early) return;
  // Such a function also makes a variable outside its block, which the scopes here leave out.
  if (file.sourceType === "script") {
    const inBlocks = functionsInBlocks(descendants(file.program));
    if (inBlocks.some(({ id }) => id.name === early.name)) throw new Unknown("a name that a sloppy block may leak");
  }
  throw new Invalid("declared-below");
}

function translateThread(node, outer) {
  const scope = { ...outer, values: outer.values ?? [] };
  const variant = threadVariant(node);
  if (!["plain", "maybe", "debug"].includes(variant)) throw new Invalid("macro-as-value");
  const [first, ...others] = node.arguments;
  if (!first || node.arguments.some(({ type }) => type === "SpreadElement")) throw new Invalid("bad-step");
  if (others.length === 0 && isFunction(first) && first.params.length === 0 && !first.expression) {
    const statements = (all, inner) => {
      const steps = all.filter(({ type }) => type !== "EmptyStatement");
      if (variant === "maybe" || steps.length === 0) throw new Invalid("bad-step");
      return translateSteps(steps, inner, { variant, passOn: true, block: first });
    };
    return `((${scope.translateFunction(first, scope, statements, ownSteps)})())`;
  }
  const steps = node.arguments.map((expression) => ({
    ...position(expression),
    type: "ExpressionStatement",
    expression,
  }));
  return runInPlace(scope, (inner) => translateSteps(steps, inner, { variant, passOn: true }));
}

const position = ({ start, end }) => ({ start, end });

module.exports = { back, definesIn, translateDefines, translateThread };
