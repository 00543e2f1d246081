// What other plugins rely on after this one has run.
const { plugin } = require("./babel.js");

/** Each scope's variables with how often they are read and assigned, and the file's globals. */
function describeScopes(program) {
  const lines = [`globals: ${Object.keys(program.scope.globals).sort()}`];
  const add = (path) => {
    if (path.scope.path !== path) return;
    for (const [name, binding] of Object.entries(path.scope.bindings).sort(([a], [b]) => (a < b ? -1 : 1))) {
      const attached = [binding.path, ...binding.referencePaths].every((it) => !it.find(isDetached));
      lines.push(`${path.type} ${binding.kind} ${name} ${binding.references} ${binding.constant} ${attached}`);
    }
  };
  add(program);
  program.traverse({ Scopable: add });
  return lines;
}

function isDetached({ parent, listKey, key, node }) {
  return (listKey ? parent[listKey] : parent)[key] !== node;
}

/** Beside a plugin that might bring a parser, ours expands after Babel's crawl, as it does for a tree that is given. */
const otherParser = () => ({ parserOverride() {} });

/**
 * Compiles before Babel's crawl and after it. Reports the output and the scopes that the next plugin sees each time, the
 * same twice from a fresh parse, and any shared node.
 */
function inspectExpansion({ babel, transform }, source, filename) {
  const scopes = [];
  const observer = () => ({ visitor: { Program: (path) => void scopes.push(describeScopes(path)) } });
  const { code, ast } = transform(source, filename, { plugins: [observer, plugin], ast: true });
  const late = transform(source, filename, { plugins: [observer, plugin, otherParser] }).code;
  transform(code, filename, { plugins: [observer] });
  const nodes = new Set();
  const shared = [];
  babel.types.traverseFast(ast, (node) => void (nodes.has(node) ? shared.push(node.type) : nodes.add(node)));
  return { code, seen: [...scopes[0], late, ...scopes[1]], fresh: [...scopes[2], code, ...scopes[2]], shared };
}

/** Whether the file was expanded before any plugin's `pre`, and whether `babel.parse` still gives the source's tree. */
function inspectTiming({ babel }) {
  const source = 'import { thread } from "above-below"; thread(1);';
  const timing = {};
  const first = () => ({ pre: ({ ast }) => void (timing.isEarly = ast.program.body.length === 1) });
  const options = { configFile: false, babelrc: false, plugins: [first, plugin] };
  babel.transformSync(source, options);
  return { ...timing, parsesSource: babel.parseSync(source, options).program.body.length === 2 };
}

module.exports = { inspectExpansion, inspectTiming, otherParser };
