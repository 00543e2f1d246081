// Writes code without macros, as a tree. Nearly all of it is right: a subject is used where a test has passed.
//
// A node is `{ template, children }`. In the template, `$` is a child that runs once, in its turn, and `~` is one that
// may run later, often or never. `binds` and `reads` name a variable that the node declares or reads.

const node = (template, ...children) => ({ template, children });
/** It needs parentheses as an operand. */
const operator = (...parts) => ({ ...node(...parts), isOperator: true });
const statement = (...parts) => ({ ...node(...parts), isStatement: true });
/** An object, array or function, whose type depends on its place. */
const literal = (...parts) => ({ ...node(...parts), isLiteral: true });
const reference = (subject) => ({ ...node(subject.path), subject });

/** `known` lists the subjects that a test has shown to be strings, and `numbers` the variables in scope. */
function nestedWriter(random, subjects) {
  let count = 0;
  const usesThis = subjects.some(({ path }) => path.startsWith("this"));
  const deeper = (at, more) => ({ ...at, depth: at.depth - 1, ...more });
  const knowing = (at, subject) => deeper(at, { known: [...at.known, subject] });

  function test(subject) {
    const template = random.pick(subject.tests);
    if (template === "$") return reference(subject);
    const make = template.includes(" ") ? operator : node;
    return template.includes("$") ? make(template, reference(subject)) : make(template);
  }

  function change(subject) {
    const template = random.pick(subject.changes);
    return template.includes("$") ? operator(template, reference(subject)) : operator(template);
  }

  /** Throws a `TypeError` unless the subject is a string. */
  function use(subject) {
    const value = reference(subject);
    return random.choose(
      [4, () => node("$.length", value)],
      [2, () => node("$.length", node("$.trim()", value))],
      [2, () => node("size($)", value)],
      [1, () => node("$.length", node("same($)", value))],
      [1, () => node("post($)", literal('{ method: "POST", body: $ }', value))],
      [1, () => node("$.map(size).length", literal("[$]", value))],
      [random.chance(30), () => node("$!.length", value)],
    );
  }

  function leaf(at) {
    if (random.chance(4)) return use(random.pick(subjects));
    if (at.known.length > 0 && random.chance(80)) return use(random.pick(at.known));
    const reads = at.numbers.length > 0 && random.chance(70) && random.pick(at.numbers);
    return reads ? { ...node(reads), reads } : node(random.pick(["one", "total"]));
  }

  /** Gives code that is run for its effect, and what is known after it. */
  function effect(at) {
    const subject = random.pick(subjects);
    const asserted = (made) => [{ ...made, isAssertion: true }, knowing(at, subject)];
    return random.choose(
      [subject.changes.length > 0 ? 4 : 0, () => [change(subject), deeper(at)]],
      [1, () => asserted(node("assert($)", test(subject)))],
      [1, () => asserted(node("assertText($)", reference(subject)))],
      [subject.asserts.length * 2, () => asserted(node(random.pick(subject.asserts)))],
      [1, () => [node("note($)", reference(subject)), deeper(at)]],
      [1, () => [operator("total += $", number(deeper(at))), deeper(at)]],
      [at.mayAwait * 2, () => [operator("await 0"), deeper(at)]],
    );
  }

  function inClosure(at, write) {
    const binds = `n${count++}`;
    const known = random.chance(85) ? at.known.filter(({ isFixed }) => isFixed) : at.known;
    return { ...write(binds, number(deeper(at, { known, numbers: [...at.numbers, binds], mayAwait: false }))), binds };
  }

  function number(at) {
    if (at.depth <= 0) return leaf(at);
    const subject = random.pick(subjects);
    const [inner, guarded] = [() => number(deeper(at)), () => number(knowing(at, subject))];
    const method = () => (random.chance(95) ? '"GET"' : '"PUT"');
    const callback = (template) => inClosure(at, (n, body) => node(template.replace("N", n), body));
    return random.choose(
      [2, () => leaf(at)],
      [5, () => operator("$ ? ~ : ~", test(subject), guarded(), inner())],
      [2, () => operator("$ ? ~ : ~", operator("!$", test(subject)), inner(), guarded())],
      [2, () => node("Number($)", operator("$ && ~", test(subject), guarded()))],
      [1, () => node("Number($)", operator("$ || ~", operator("!$", test(subject)), guarded()))],
      [1, () => operator("$ ? ~ : ~", node("on"), inner(), inner())],
      [2, () => operator("$ + $", inner(), inner())],
      [5, () => sequence(at)],
      [1, () => callback("[1, 2].map((N) => ~).length")],
      [1, () => callback("later((N = 1) => ~)")],
      [!usesThis, () => ({ ...callback("new (class { get(N: number) { return ~; } })().get(1)"), isClass: true })],
      [!usesThis, () => callback("(function (N: number) { return ~; })(1)")],
      [1, () => callback("((N: number) => ~)(1)")],
      [1, () => node("apply($)", { ...inClosure(at, (n, body) => literal(`(${n}) => ~`, body)), isOperator: true })],
      [
        1,
        () =>
          node(
            "send($)",
            literal(`{ method: $, ${random.chance(95) ? "size" : "typo"}: $ }`, literal(method()), inner()),
          ),
      ],
      [1, () => node("new Map($).size", callback("[1].map((N) => [1, ~])"))],
      [1, () => node("same($)", inner())],
      [at.mayAwait * 1, () => operator("await $", node("Promise.resolve($)", inner()))],
      [
        subject.tests.includes("$ != null") * 2,
        () =>
          operator("$ ?? 0", {
            ...operator("$ == null ? undefined : ~", reference(subject), operator("$ + $", use(subject), guarded())),
            isMaybe: true,
          }),
      ],
    );
  }

  function sequence(at) {
    const [first, after] = effect(at);
    return { ...operator("$, $", first, number(after)), isSequence: true };
  }

  /** Statements, the last of which returns. */
  function body(at, length = random.below(4)) {
    const children = [];
    while (children.length < length) {
      const [made, after = at] = step({ ...at, depth: 1 + random.below(2) });
      children.push(made);
      at = { ...after, depth: at.depth };
    }
    children.push(random.chance(25) ? nestedBody(at) : { ...statement("return $;", number(at)), isReturn: true });
    return { ...statement(children.map(() => "$").join(" "), ...children), isBody: true };
  }

  /** A last statement whose last child is a body of its own. */
  function nestedBody(at) {
    const subject = random.pick(subjects);
    const made = random.chance(70)
      ? statement("if ($) { ~ } else { return 0; }", test(subject), body(knowing(at, subject), random.below(2)))
      : statement("try { ~ } finally { total = 0; }", body(at, random.below(2)));
    return { ...made, holdsBody: true };
  }

  /** Gives a statement, and what is known after it if that is more. */
  function step(at) {
    const subject = random.pick(subjects);
    const sure = knowing(at, subject);
    const add = (where) => statement("total += $;", number(where));
    const inner = (where) => (where.depth > 0 && random.chance(50) ? step(deeper(where))[0] : add(where));
    const exit = () => random.pick(["return 0;", "fail();", "throw new RangeError();"]);
    const run = ([made, after]) => [{ ...statement("$;", made), isEffect: true }, after];
    const binds = `n${count++}`;
    const counting = { ...at, numbers: [...at.numbers, binds] };
    return random.choose(
      [4, () => run(effect(at))],
      [3, () => [statement(`if (!$) ${exit()}`, test(subject)), sure]],
      [1, () => [statement(`if (!$) later(() => { ${exit()} }); else { ~ }`, test(subject), inner(sure))]],
      [2, () => [statement("if ($) { ~ } else { ~ }", test(subject), inner(sure), inner(at))]],
      [
        1,
        () => [
          statement("switch (typeof $) { case 'string': ~ break; default: ~ }", reference(subject), add(sure), add(at)),
        ],
      ],
      [1, () => [statement("switch (true) { case !~: return 0; }", test(subject)), sure]],
      [1, () => [statement("while (~ && again()) { ~ ~ }", test(subject), inner(sure), inner(at))]],
      [1, () => [{ ...statement(`for (const ${binds} of [1, 2]) { ~ ~ }`, inner(counting), inner(counting)), binds }]],
      [1, () => [statement("try { ~ } finally { ~ }", inner(at), add(at))]],
      [
        2,
        () => [
          statement(
            `const seen${count++} = $;`,
            random.pick([reference(subject), node("same($)", reference(subject)), literal("[$]", reference(subject))]),
          ),
        ],
      ],
      [random.chance(20), () => [statement(`{ ${exit()} }`), sure]],
    );
  }

  return { body };
}

module.exports = { nestedWriter, node };
