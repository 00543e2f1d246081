// Prints a tree. A thread is printed with macros, or with a constant for each value, which is what the macros mean.

function print(tree, printThread, values = [], below) {
  if (tree.below) return below(tree.isStatement);
  if (tree.hole) return tree.hole.name ?? printThread.hole(values.length - values.indexOf(tree.hole), values);
  if (tree.steps) return printThread(tree, values);
  let index = 0;
  const template = printThread?.reword?.(tree.template) ?? tree.template;
  return template.replace(/[$~]/g, () => operand(tree.children[index++], printThread, values, below));
}

function operand(tree, ...rest) {
  const text = print(tree, ...rest);
  return tree.isOperator ? `(${text})` : text;
}

function withMacros({ steps, macro }, outer) {
  const values = [...outer];
  const texts = steps.map((step) => {
    const text = (step.node.isSequence ? operand : print)(step.node, withMacros, values, (isStatement) =>
      isStatement ? "below;" : "below",
    );
    if (step.kind === "value") values.push(step);
    if (step.kind === "tap") return `tap(${text})`;
    if (step.kind === "define") return `(define.${step.name} = ${text})`;
    return macro === "block" && !step.node.isStatement && text.startsWith("{") ? `(${text})` : text;
  });
  if (macro !== "block") return `${macro}(${texts.join(", ")})`;
  return `thread(() => { ${texts.map((text, at) => (steps[at].node.isStatement ? text : `${text};`)).join(" ")} })`;
}
withMacros.hole = (distance) => (distance === 1 ? "above" : `back(${distance})`);

/** TypeScript follows control through a function that is called at once, but not through an async one. */
function withConstants({ steps, macro }, outer) {
  const values = [...outer];
  let text = "";
  for (const [index, step] of steps.entries()) {
    const rest = () => withConstants({ steps: steps.slice(index + 1), macro }, values);
    const code = operand(step.node, withConstants, values, (isStatement) =>
      isStatement ? `return ${rest()};` : rest(),
    );
    if (step.kind === "wrapper" && step.node.isStatement) return `(() => { ${text}${code} })()`;
    if (step.kind === "wrapper" || index === steps.length - 1) return `(() => { ${text}return ${code}; })()`;
    if (step.kind === "value") values.push(step);
    const name = step.name ?? `above${values.length}`;
    if (step.kind === "value" || step.kind === "define") text += `const ${name} = ${code}; `;
    else text += step.kind === "tap" ? `${code}; ` : `${code} `;
    if (macro === "thread.maybe") text += `if (${name} == null) return undefined; `;
  }
}
withConstants.hole = (distance, values) => `above${values.length + 1 - distance}`;
withConstants.reword = (template) => template.replace(/^await (.*)/, "awaited($1)");

module.exports = { print, withMacros, withConstants };
