// A `for await` cannot stand in the generator that functions.js may make of its function, so it is
// spelled out with plain `await`. The compiled program keeps the real loop, which checks this one.
const { suspend } = require("./functions");
const { freshName } = require("./scope");

/** Its text goes into the translation. It gives `next` and, if there is anything to await on leaving, `close`. */
function asyncIterator(iterable) {
  if (iterable[Symbol.asyncIterator]) {
    const iterator = iterable[Symbol.asyncIterator]();
    return { next: () => iterator.next(), close: iterator.return && (() => iterator.return()) };
  }
  const iterator = iterable[Symbol.iterator]();
  function settle(step) {
    try {
      const { done, value } = step();
      return Promise.resolve(value).then((value) => ({ done, value }));
    } catch (error) {
      return Promise.reject(error);
    }
  }
  return {
    next: () => settle(() => iterator.next()),
    close: () => (iterator.return ? settle(() => iterator.return()) : Promise.resolve()),
  };
}

/** `label` is the loop's own, with its colon. */
function translateForAwait({ left, right, body }, scope, label) {
  const [iterator, step, open] = [freshName(scope), freshName(scope), freshName(scope)];
  const translate = (node) => scope.translate(node, scope);
  const wait = (method) => suspend("await", `${iterator}.${method}()`, scope);
  const assignment = `${translate(left)} = ${step}.value`;
  const start = `${iterator} = (${asyncIterator})((${translate(right)}))`;
  // The loop's own names are in scope in its head, and not yet initialised.
  const names = left.kind && left.kind !== "var" ? translate(left) : `const ${freshName(scope)}`;
  return `{
    let ${iterator};
    for (${names} of (${start}, []));
    let ${open} = false;
    try {
      ${label} for (;;) {
        $spendFuel();
        ${open} = false;
        const ${step} = ${wait("next")};
        if (${step}.done) break;
        ${open} = !!${iterator}.close;
        ${/^(const|let|var|using)\b/.test(assignment) ? assignment : `(${assignment})`};
        { ${translate(body)} }
      }
    } catch ($thrown) {
      try { if (${open}) ${wait("close")}; } catch {}
      ${open} = false;
      throw $thrown;
    } finally {
      if (${open}) ${wait("close")};
    }
  }`;
}

module.exports = { translateForAwait };
