// How the plugin sits in Babel.
const { runInNewContext } = require("node:vm");
const { babel, IMPORT, plugin, transform } = require("../support/babel.js");
const { inspectTiming, otherParser } = require("../support/invariants.js");

const source = `${IMPORT}console.log(thread(1, above + 1));`;

test("a transform expands before the crawl, and a parse never does", () => {
  expect(inspectTiming({ babel })).toEqual({ isEarly: true, parsesSource: true });
});

test("the browser's build of Babel expands before the crawl too", () => {
  const seen = [];
  const first = () => ({ pre: ({ ast }) => void seen.push(ast.program.body.length) });
  const { code } = require("@babel/standalone").transform(source, { plugins: [first, require(plugin)] });
  expect([code, seen]).toEqual(["console.log(1 + 1);", [1]]);
});

test.each([{}, { sourceMaps: true, inputSourceMap: false }])("the options %j stay as Babel made them", (options) => {
  const described = (plugins) => {
    const { options: made } = transform(source, "input.js", { ...options, plugins });
    return ["sourceMaps", "inputSourceMap"].map((key) => Object.getOwnPropertyDescriptor(made, key));
  };
  expect(described([plugin])).toEqual(described([]));
});

test("a link to an input map is followed, and is not printed", () => {
  const map = { version: 3, sources: ["first.ts"], names: [], mappings: "AAAA" };
  const link = `//# sourceMappingURL=data:application/json;base64,${btoa(JSON.stringify(map))}`;
  const result = transform(`${source}\n${link}`, "input.js", { sourceMaps: true });
  expect([result.code, result.map.sources]).toEqual(["console.log(1 + 1);", ["first.ts"]]);
});

test.each([[[plugin]], [[plugin, otherParser]]])("a warning is printed once, before the crawl or after", (plugins) => {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  transform(`${IMPORT}thread(1, tap(f), g(above));`, "a.js", { plugins });
  expect(warn).toHaveBeenCalledTimes(1);
  warn.mockRestore();
});

test("a module whose only import is compiled away stays one for a bundler", () => {
  const caller = { name: "bundler", supportsStaticESM: true };
  expect(transform(source, "input.js", { caller }).code).toBe("console.log(1 + 1);\nexport {};");
  expect(transform(source, "input.js").code).toBe("console.log(1 + 1);");
  const commonjs = 'const { thread } = require("above-below"); f(thread(1));';
  expect(transform(commonjs, "input.js", { caller }).code).toBe("f(1);");
});

test("a file without the package keeps the parser's own check of exports", () => {
  expect(() => transform("export { x };", "input.js")).toThrow(expect.objectContaining({ code: "BABEL_PARSE_ERROR" }));
});

test("types and ambient names can be exported", () => {
  const types = "type A = 1; interface B {} enum C {} namespace D {} declare const e: 1; declare function f(): void;";
  expect(transform(`${IMPORT}${types} export { A, B, C, D, e, f };`, "input.ts").code).toContain("export { A,");
});

test("an ambient class may stand beside a function without macros", () => {
  const { code } = transform(`${source} declare class A {} function f() {}`, "input.ts");
  expect(code).toBe("console.log(1 + 1);\ndeclare class A {}\nfunction f() {}");
});

test("a tree is compiled without its text", () => {
  const options = { configFile: false, babelrc: false, plugins: [plugin] };
  const { code } = babel.transformFromAstSync(babel.parseSync(source, options), undefined, options);
  expect(code).toBe("console.log(1 + 1);");
});

test("Flow's casts and types are kept", () => {
  const flow = `${IMPORT}const x: number = 1; define.x = x + 1; f(thread((x: typeof x), (above: any).y));`;
  const { code } = transform(flow, "input.js", { parserOpts: { plugins: ["flow"] } });
  expect(code).toContain("f(((x2: typeof x2): any).y);");
});

test("an error has its place, counted as in Babel's own", () => {
  const loc = { line: 2, column: 2 };
  expect(() => transform(`${IMPORT}\n  above;`, "input.js")).toThrow(
    expect.objectContaining({ name: "SyntaxError", loc }),
  );
});

describe("syntax that needs a parser plugin", () => {
  const expand = (source, ...plugins) => transform(IMPORT + source, "input.js", { parserOpts: { plugins } }).code;

  test("a parameter's decorator sees the variable outside the method", () => {
    const source = `const token = 1; define.token = 2;
      class A { constructor(@In(token) token, @In(token) private b, @In(token) c = token) {} }`;
    expect(expand(source, "typescript", "decorators-legacy").replace(/\s+/g, " ")).toContain(
      "@In(token2) token, @In(token2) private b, @In(token2) c = token)",
    );
  });

  test("Flow's enums and dotted typeof follow a define", () => {
    expect(expand("enum E { A } define.E = { a: 1 }; type B = typeof E.a;", "flow")).toContain("typeof E2.a");
  });

  test("a do expression keeps the value of its last thread", () => {
    const code = expand("x = do { thread(() => { if (a) return 1; 2; }) };", "doExpressions");
    // A `do` expression gives the completion value of its block, as `eval` does.
    expect([true, false].map((a) => runInNewContext(code.replace("x = do", ""), { a }))).toEqual([1, 2]);
  });
});

describe("a tree that another tool made", () => {
  const parse = (code) => babel.parseSync(IMPORT + code, { configFile: false });
  const print = (tree) => babel.transformFromAstSync(tree, undefined, { configFile: false, plugins: [plugin] }).code;

  test("is expanded when it was added to one that has been, by a caller or by an earlier plugin", () => {
    const add = ({ ast }) => void ast.program.body.push(...parse("g(thread(2, above));").program.body);
    const options = { configFile: false, plugins: [plugin], ast: true, cloneInputAst: false };
    const first = babel.transformSync(source, options);
    add(first);
    const again = babel.transformFromAstSync(first.ast, undefined, options);
    const added = babel.transformSync(source, { ...options, plugins: [() => ({ pre: add }), plugin] });
    expect([again.code, added.code]).toEqual(Array(2).fill("console.log(1 + 1);\ng(2);"));
  });

  test("keeps each comment once after a trip through JSON", () => {
    const tree = JSON.parse(JSON.stringify(parse("f(1, /* note */ 2); thread(a, f(above));")));
    expect(print(tree).match(/note/g)).toHaveLength(1);
  });

  test("may have one node for a shorthand's key and value", () => {
    const tree = parse("const x = 1; define.x = 2; f({ x });");
    const [property] = tree.program.body.at(-1).expression.arguments[0].properties;
    property.key = property.value;
    const { code } = babel.transformFromAstSync(tree, "", {
      configFile: false,
      cloneInputAst: false,
      plugins: [plugin],
    });
    expect(code).toContain("x: x2");
  });

  test("may have lost the parentheses that end an optional chain", () => {
    const tree = parse("thread.maybe(f(), (above.a?.b).c);");
    babel.types.traverseFast(tree, (node) => delete node.extra);
    expect(() => runInNewContext(print(tree), { f: () => ({}) })).toThrow("Cannot read properties of undefined");
  });
});
