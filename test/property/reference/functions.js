// The reference runs the steps of every thread in a function of their own. This file makes that
// function invisible: `await`, `yield`, `this` and the like still belong to the function around it.
const { Invalid, Unknown, freshName } = require("./scope");

/** A place where nothing may suspend and nothing can be declared: parameters and class fields. */
const outsideBody = (scope) => ({ ...scope, landing: { suspensions: 0 }, home: undefined });

/** `this`, `arguments`, `new.target` and `super.x` are read by an arrow at the start of their function. */
function fromHome(text, { home }) {
  if (!home) return text;
  home.readers.push(`const $home${home.readers.length} = () => ${text};`);
  return `($home${home.readers.length - 1}())`;
}

/** `await` is written as a mark until it is known whether its function needs a driver. */
function suspend(keyword, operand, { landing }) {
  if (keyword === "await" && !landing.async) throw new Invalid("await-in-sync");
  if (keyword !== "await" && !landing.generator) throw new Invalid("yield-outside-generator");
  landing.suspensions++;
  if (keyword === "yield*" && landing.async) throw new Unknown("yield* in an async generator");
  return `(${keyword === "await" ? landing.awaitMark : keyword} ((${operand})))`;
}

/** An expression that runs statements here and now. Its value is what they return. */
function runInPlace(scope, translateStatements) {
  const { landing } = scope;
  const before = landing.suspensions;
  const statements = translateStatements({ ...scope, returnAwaits: false });
  if (landing.suspensions === before) return `((() => { ${statements} })())`;
  landing.delegates = true;
  return `(yield* (function* () { ${statements} })())`;
}

// `await` cannot be delegated without taking extra turns of the microtask queue, but `yield` can. So the
// body becomes a generator that yields what it wants awaited, and the real function does the awaiting.
const driven = (body, parameters, { generator }) => `
  const $body = (function* (${parameters}) { ${body} })(${parameters});
  for (let $step = $body.next(); ; ) {
    if ($step.done) return ${generator ? "" : "$step.value"};
    let $how = "next", $sent;
    try {
      $sent = $step.value instanceof $Awaited ? await $step.value.value : ${generator ? "yield $step.value" : "0"};
    } catch ($error) {
      $how = "throw", $sent = $error;
    }
    $step = $body[$how]($sent);
  }`;

/** An async generator awaits what it returns, which its driver cannot do for it. */
const returning = (value, scope) => `return ${scope.returnAwaits ? `${scope.landing.returnMark} (${value})` : value};`;

/** The statements of a function. `redeclared` are its parameters that are also declared with `var`, or as a function in a block. */
function functionBody({ async, generator, arrow, redeclared = [] }, scope, translateStatements) {
  const mark = (hint) => `${freshName(scope, hint)}$`;
  const landing = { async, generator, suspensions: 0, awaitMark: mark("await"), returnMark: mark("return") };
  // An async arrow in a parameter or a class field has no function body around it to read them.
  const isHome = !arrow || (async && !scope.home);
  const home = isHome ? { readers: [] } : scope.home;
  const text = translateStatements({ ...scope, landing, home, pasted: false, returnAwaits: async && generator });
  const prologue = `$spendFuel(); ${isHome ? home.readers.join(" ") : ""}`;
  const spell = (awaits, returns) => text.replaceAll(landing.awaitMark, awaits).replaceAll(landing.returnMark, returns);
  if (!async || !landing.delegates) return prologue + spell("await", "");
  // The generator's parameters are copies, which a sloppy `arguments` does not follow.
  if (redeclared.length > 0 && scope.file.sourceType === "script" && scope.file.text.includes("arguments")) {
    throw new Unknown("`arguments` beside a parameter that is declared again");
  }
  return prologue + driven(spell("yield new $Awaited", "yield new $Awaited"), redeclared, landing);
}

module.exports = { outsideBody, fromHome, suspend, runInPlace, returning, functionBody };
