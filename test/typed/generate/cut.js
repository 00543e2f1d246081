// Cuts nested code into threads: `a ? f(b) : 0` may become `thread(b, a ? f(above) : 0)`.
//
// An exact cut keeps the meaning. Any other may move code before the test that made it safe, as that one does.
// A step is `{ kind, node }`. A hole is `{ hole: step }`, and `below` is `{ below: true }`.
const { node } = require("./nested.js");

const childrenOf = (tree) => tree.children ?? tree.steps?.map((step) => step.node) ?? [];
/** Looks into the steps that the holes read, too. */
const contains = (tree, wanted) =>
  wanted(tree) || (tree.hole ? [tree.hole.node] : childrenOf(tree)).some((child) => contains(child, wanted));
const mayAct = ({ template = "" }) => /[\w)]\(|(?:^|[^=!])= |\+\+|await|delete|return|throw/.test(template);
const awaits = ({ template = "" }) => template.includes("await");

/** Each node of a tree, in the order of running, with what a cut there has to know. It stops at a thread. */
function placesIn(holder, key, at = { isEager: true, bound: [] }, found = []) {
  const tree = holder[key];
  const isFirst = found.every((it) => at.parents?.includes(it.tree) || it.tree.hole);
  found.push({ ...at, tree, isFirst, replace: (other) => (holder[key] = other) });
  const slots = tree.template?.match(/[$~]/g) ?? [];
  tree.children?.forEach((_, index) => {
    const inside = {
      isEager: at.isEager && slots[index] === "$" && (!tree.isBody || index === 0),
      inClosure: at.inClosure || (!!tree.binds && !tree.isStatement),
      // The twin gives a variable a constant there, since a class may forget what is known of it.
      inClass: at.inClass || tree.isClass,
      bound: tree.binds ? [...at.bound, tree.binds] : at.bound,
      parents: [...(at.parents ?? []), tree],
    };
    placesIn(tree.children, index, inside, found);
  });
  return found;
}

function cutter(random, isExact, used) {
  let count = 0;

  /** Takes an expression out of `root`, and gives the step for it. */
  function cutValue(root) {
    const places = placesIn(root, "node");
    const isQuiet = !contains(root.node, mayAct);
    const isConstant = ({ tree, inClass }) =>
      (tree.subject?.isFixed && !inClass) || !contains(tree, (it) => !it.isLiteral);
    const keepsMeaning = (it) => isConstant(it) || (it.isEager && (it.isFirst || isQuiet));
    const movable = places.filter(
      (it) =>
        !it.tree.isStatement &&
        !contains(it.tree, ({ below, reads }) => below || it.bound.includes(reads)) &&
        // As a step whose value is read, an assertion would assert nothing.
        (!isExact || (keepsMeaning(it) && !it.tree.isAssertion)),
    );
    // Few faults show by moving a whole step, or code that reads no subject.
    const telling = movable.filter(({ tree }) => tree !== root.node && contains(tree, ({ subject }) => subject));
    const place = random.pick(random.chance(80) ? telling : movable);
    if (!place) return undefined;
    const { tree } = place;
    const step = { kind: "value", node: tree };
    if (!isExact && random.chance(8)) Object.assign(step, { kind: "define", name: `d${count++}` });
    place.replace({ hole: step });
    // Other reads of the same reference may become holes too.
    for (const other of tree.subject ? places : []) {
      const isSame = isConstant(other) || (isQuiet && !other.inClosure);
      if (other.tree.subject === tree.subject && (isSame || !isExact) && random.chance(50))
        other.replace({ hole: step });
    }
    return step;
  }

  /** Gives the steps that the last one becomes. */
  function cutLast(last) {
    const { node: tree } = last;
    if (tree.isSequence) return tree.children.map((child, index) => ({ kind: index ? "value" : "tap", node: child }));
    const place = random.pick(
      placesIn(last, "node")
        .slice(1)
        .filter((it) => !it.tree.subject),
    );
    if (!place) return [last];
    place.replace({ below: true });
    return [
      { kind: "wrapper", node: last.node },
      { kind: "value", node: place.tree },
    ];
  }

  function cutExpression(tree, steps = [{ kind: "value", node: tree }]) {
    for (let cuts = 1 + random.below(4); cuts > 0; cuts--) {
      const index = random.chance(70) ? steps.length - 1 : random.below(steps.length);
      if (random.chance(65) || steps.length === 1) steps.splice(index, 0, ...[cutValue(steps[index]) ?? []].flat());
      if (random.chance(steps.at(-1).node.isSequence ? 80 : 25)) steps.push(...cutLast(steps.pop()));
    }
    // A thread that gives a variable is a value like any other, and shares no test with the variable.
    for (const step of steps)
      if (random.chance(15) && !(isExact && step.node.subject)) step.node = visit(step.node, 30);
    return { steps, macro: "thread" };
  }

  /** `s == null ? undefined : f(s)` becomes `thread.maybe(s, f(above))`. */
  function cutMaybe(tree) {
    const steps = tree.children.map((child) => ({ kind: "value", node: child }));
    const { subject } = steps[0].node;
    const holes = placesIn(steps[1], "node").filter((it) => subject && it.tree.subject === subject);
    if (holes.length === 0) return tree;
    // The first is read straight after the test.
    for (const it of holes) if (it === holes[0] || (!isExact && random.chance(50))) it.replace({ hole: steps[0] });
    return { steps, macro: "thread.maybe" };
  }

  /** A function's body becomes `return thread(() => { … })`. */
  function cutBlock(tree) {
    const root = { node: tree };
    const values = Array.from({ length: 1 + random.below(2) }, () => cutValue(root) ?? []).flat();
    if (values.length === 0) return tree;
    return { ...node("return $;", { steps: [...values, ...stepsOf(tree)], macro: "block" }), isStatement: true };
  }

  function stepsOf(body) {
    return body.children.flatMap((child) => {
      if (child.isEffect || child.isReturn) return { kind: child.isEffect ? "tap" : "value", node: child.children[0] };
      if (!child.holdsBody) return { kind: "statement", node: child };
      const [rest] = child.children.splice(-1, 1, { below: true, isStatement: true });
      return [{ kind: "wrapper", node: child }, ...stepsOf(rest)];
    });
  }

  function visit(tree, percent) {
    let made = tree;
    if (contains(tree, ({ below }) => below) || !tree.children) return tree;
    if (tree.isMaybe) made = cutMaybe(tree);
    else if (tree.isBody && !contains(tree, awaits) && random.chance(35)) made = cutBlock(tree);
    else if (!tree.isStatement && random.chance(tree.children.length > 0 ? percent : 5)) made = cutExpression(tree);
    if (made === tree) tree.children = tree.children.map((child) => visit(child, percent));
    const thread = made.steps ? made : made !== tree && made.children[0];
    if (thread) for (const name of [thread.macro, ...thread.steps.map(({ kind }) => `${kind} step`)]) used.add(name);
    return made;
  }

  return (tree) => visit(tree, 75);
}

module.exports = { cutter };
