// Joins the modules of each folder in one file, `dist/FOLDER/bundle.js`: Node takes longer to find and open a small module
// than to run it. Each module still runs once, and only when it is asked for. Its own path keeps a stub that leads to it.
const { createHash } = require("node:crypto");
const { posix: path } = require("node:path");

/** Other tools import these, read them or copy them one by one. Each command in cli/ needs only a few of its files. */
const APART = /^(?:runtime|esm|integrations|cli|editor\/vscode)\/|^(?:eslint-plugin|editor\/tsserver)\/index\.js$/;
/** A module that asks where it is, or whose exports cannot be listed, stays a file. */
const NEEDS_FILE = /\b(?:__dirname|__filename|__exportStar|module)\b|\brequire\b(?!\("")|\bimport\((?!"")/;
const COMMENT_OR_STRING = /^\s*(?:\/\/|\/?\*).*|"(?:[^"\\\n]|\\.)*"/gm;
const RELATIVE_LOAD = /(?<![\w.])(require|import)\("(\.[^"]*)"\)/g;
const EXPORTED = /(?<=\bexports\.)[\w$]+(?= =)|(?<=defineProperty\(exports, ")[\w$]+/g;

/** These load an import when it is first used, since a run with a full cache needs few. No hook for `require` may be here. */
const LAZY = /^(?:checker|ts-host|eslint-plugin|exec\/linters)\/|^exec\/index\.js$|^host\/bytecode\.js$/;
const NAMED_IMPORT = /^(?:const|var) (\w+_\d+) = (require\("[^"]+"\));$/gm;

const bundleOf = (name) => `${name.split("/")[0]}/bundle.js`;
const pathTo = (name, from) => JSON.stringify(path.relative(path.dirname(from), name).replace(/^(?!\.)/, "./"));

/** Takes and gives the texts of files, by their paths in dist/. */
function bundle(files) {
  const fits = (name, text) =>
    name.endsWith(".js") && !APART.test(name) && !NEEDS_FILE.test(text.replace(COMMENT_OR_STRING, '""'));
  const joined = new Set([...files].flatMap(([name, text]) => (fits(name, text) ? name : [])));

  /** The text of a module as it must be in the file `home`. */
  const link = (name, home) =>
    (LAZY.test(name) ? withLazyImports(files.get(name)) : files.get(name)).replace(
      RELATIVE_LOAD,
      (whole, kind, specifier) => {
        const target = path.join(path.dirname(name), specifier);
        if (!files.has(target)) return whole;
        const holder = bundleOf(target) === home ? "" : `require(${pathTo(bundleOf(target), home)}).`;
        const load = joined.has(target) ? `${holder}loadModule("${target}")` : `require(${pathTo(target, home)})`;
        // `import()` would start Node's second module loader, which reads each file once more for its exports.
        return kind === "import" ? `Promise.resolve().then(() => ${load})` : load;
      },
    );

  const result = new Map();
  for (const [name, text] of files) {
    result.set(name, joined.has(name) ? stub(name, text) : name.endsWith(".js") ? link(name, name) : text);
  }
  for (const home of new Set([...joined].map(bundleOf))) {
    const names = [...joined].filter((name) => bundleOf(name) === home);
    const modules = names.map((name) => `"${name}"(exports) {\n${link(name, home)}},\n`);
    result.set(home, `"use strict";\nconst MODULES = {\n${modules.join("")}};\n${LOADER}`);
  }
  // For `buildStamp` in host/cache.ts.
  const scripts = [...result.keys()].filter((name) => name.endsWith(".js") && !joined.has(name));
  const hash = createHash("sha256").update(JSON.stringify(scripts.map((name) => result.get(name))));
  return result.set("host/scripts.txt", [...scripts, hash.digest("hex")].join("\n"));
}

/** `const a_1 = require("a"); a_1.f();` becomes `let a_1; (a_1 ??= require("a")).f();`. */
function withLazyImports(text) {
  for (const [line, name, load] of text.matchAll(NAMED_IMPORT))
    text = text.replace(line, `let ${name};`).replace(new RegExp(`\\b${name}(?=\\.)`, "g"), `(${name} ??= ${load})`);
  return text;
}

/** The last line is where `import` finds the names. */
function stub(name, text) {
  const names = [...new Set(text.match(EXPORTED))].map((it) => `${it}: _`);
  return `const { loadModule } = require(${pathTo(bundleOf(name), name)});
module.exports = loadModule("${name}");
0 && (module.exports = { ${names.join(", ")} });
`;
}

/** As with `require`, a cycle gets the exports so far, and a module that has thrown runs again. */
const LOADER = `const LOADED = new Map();
function loadModule(name) {
  if (LOADED.has(name)) return LOADED.get(name);
  const own = {};
  LOADED.set(name, own);
  let isLoaded = false;
  try {
    MODULES[name].call(own, own);
    isLoaded = true;
  } finally {
    if (!isLoaded) LOADED.delete(name);
  }
  return own;
}
exports.loadModule = loadModule;
`;

module.exports = { bundle };
