// The features of `above-below lsp`, for any version of TypeScript.
const fs = require("node:fs");
const { tsconfig, typedProject } = require("../support/typescript.js");
const cases = require("./cases.js");
const { applyEdits, offsetOf, positionOf, startClient, textOf } = require("./client.js");

const { HEAD } = cases;

function serverCases(dependency) {
  let project;
  let client;
  beforeAll(() => {
    project = typedProject(dependency, {
      ...cases.FILES,
      "tsconfig.json": tsconfig(
        { allowJs: true, outDir: "out", jsx: "preserve" },
        { references: [{ path: "lib" }], include: ["*"] },
      ),
      "lib/tsconfig.json": tsconfig({ composite: true, outDir: "dist" }),
    });
    client = startClient(project);
  });
  afterAll(() => client.stop());

  const open = (body) => client.open("main.ts", HEAD + body);
  const diagnose = async ({ ask }) => (await ask("diagnostic")).items;
  const errorsOf = async (file) =>
    (await diagnose(file)).filter(({ severity }) => severity < 4).map((it) => [textOf(file.text, it.range), it.code]);
  const namesAt = async ({ ask }) => (await ask("completion")).items.map(({ label }) => label);

  /** The text after the action of this title. */
  async function act(file, title, context) {
    const { ask, position, text, uri } = file;
    const diagnostics = await diagnose(file);
    const actions = await ask("codeAction", {
      range: { start: position, end: position },
      context: { diagnostics, ...context },
    });
    expect(actions.map((action) => action.title)).toContain(title);
    return applyEdits(text, actions.find((action) => action.title === title).edit.changes[uri]);
  }

  test.each(cases.HOVERS)("hovers in %s", async (body, word, shown) => {
    const { text, ask } = await open(body);
    const { range, contents } = await ask("hover");
    expect([textOf(text, range), contents.value.split("\n")[1]]).toEqual([word, shown]);
  });

  test.each([
    ["const a = |thread(1, above);", "Runs steps from top to bottom"],
    ["thread(1, |tap(isNaN(above)));", "leaves `above` as it was"],
  ])("shows the documentation of the macro in %s", async (body, words) => {
    expect((await (await open(body)).ask("hover")).contents.value).toContain(words);
  });

  test.each([
    ...cases.MEMBERS.map((body) => [body, "main.ts"]),
    ...cases.MEMBERS_IN_JSX.map((body) => [body, "view.tsx"]),
  ])("completes a string's members in %j", async (body, name) => {
    const names = await namesAt(await client.open(name, HEAD + body));
    expect(names).toContain("trim");
    expect(names).not.toContain("toFixed");
  });

  test.each(cases.NAMES)("completes a name in %j", async (body, name) => {
    expect(await namesAt(await open(body))).toContain(name);
  });

  test.each(cases.AWAITED)("awaits the user's own text in %j", async (source, completed) => {
    const { text, ask } = await client.open("main.ts", source);
    const { textEdit } = (await ask("completion")).items.find(({ label }) => label === "id");
    expect(applyEdits(text, [{ range: textEdit.replace, ...textEdit }])).toBe(completed);
  });

  test.each(cases.SIGNATURES)("helps with the signature in %j", async (body) => {
    const { signatures, activeParameter } = await (await open(body)).ask("signatureHelp");
    expect([signatures[0].label, signatures[0].activeParameter ?? activeParameter]).toEqual([
      expect.stringMatching(/^slice/),
      1,
    ]);
  });

  test("lists no generated variable among the workspace's symbols", async () => {
    await diagnose(await open("export const aboveAll = thread(Date(), above + above);"));
    const symbols = await client.request("workspace/symbol", { query: "above" });
    const own = symbols.filter(({ location }) => location.uri === client.uriOf("main.ts"));
    expect(own.map(({ name }) => name)).toEqual(["aboveAll"]);
  });

  test("completes the newest variable of a name, and none that is generated", async () => {
    const { ask } = await open("const item = 1; define.item = [item]; define.item = String(item); ite|");
    const items = (await ask("completion")).items.filter(({ label }) => /^item$|\$\$/.test(label));
    expect(items).toHaveLength(1);
    expect(await client.request("completionItem/resolve", items[0])).toMatchObject({ detail: "const item: string" });
  });

  test("adds an import for a completion and for a quick fix", async () => {
    const file = await open('thread("a", shout|(above));');
    const imported = `${HEAD}import { shout } from "./tools.js";\nthread("a", shout(above));`;
    const item = (await file.ask("completion")).items.find(({ label }) => label === "shout");
    const { additionalTextEdits } = await client.request("completionItem/resolve", item);
    expect(applyEdits(file.text, additionalTextEdits)).toBe(imported);
    expect(await act(file, 'Add import from "./tools.js"')).toBe(imported);
  });

  test("reports type errors, macro errors and warnings at the user's text", async () => {
    const body =
      'const n: string = thread("😀", above.nope, [above].length);\r\nthread(1, 2); thread(1, tap(isNaN));\n';
    expect((await errorsOf(await open(body))).sort()).toEqual([
      ["1", 990001],
      ["isNaN", 990003],
      ["n", 2322],
      ["nope", 2339],
    ]);
  });

  test("reports a syntax error once, and still checks the rest", async () => {
    expect(await errorsOf(await open('thread("a", above.nope);\nthread("a", above.);'))).toEqual([
      [")", 1003],
      ["nope", 2339],
    ]);
  });

  test("reports an empty step", async () => {
    expect(await errorsOf(await open('thread("a", , above.length);'))).toEqual([[",", 1135]]);
  });

  test("follows `@ts-expect-error` on the user's lines", async () => {
    const body = 'thread("a",\n// @ts-expect-error\nabove.nope,\n// @ts-expect-error\n[above]);';
    expect(await errorsOf(await open(body))).toEqual([["// @ts-expect-error", 2578]]);
  });

  test("gives a plain file the types of a closed file and of another project", async () => {
    const imports = 'import { user } from "./shared.js"; import { words } from "./lib/index.js";\n';
    const file = await client.open("plain.ts", `${imports}user.si|ze.nope; words.none;`);
    expect(await errorsOf(file)).toEqual([
      ["nope", 2339],
      ["none", 2339],
    ]);
    const [{ uri, range }] = await file.ask("definition");
    expect([uri, range.start]).toEqual([client.uriOf("shared.ts"), { line: 2, character: 4 }]);
    const { changes } = await file.ask("rename", { newName: "z" });
    expect(applyEdits(project.read("shared.ts"), changes[uri])).toContain("{ z: above }");
  });

  test.each(cases.DEFINITIONS)("goes to the definition in %s", async (body, target, column) => {
    const { text, ask } = await open(body);
    const found = await ask("definition");
    expect(found.map(({ range }) => [textOf(text, range), range.start.character])).toEqual([[target, column]]);
  });

  test.each([
    ["thread([1].map((it|em) => below), item + 1, [above, item]);", [16, 33, 51]],
    ["thread(Date(), ab|ove + above, [above]);", [7, 15, 23]],
  ])("finds the references in %s", async (body, columns) => {
    const { ask } = await open(body);
    for (const method of ["references", "documentHighlight"]) {
      const found = await ask(method, { context: { includeDeclaration: true } });
      expect(found.map(({ range }) => range.start.character).sort((a, b) => a - b)).toEqual(columns);
    }
  });

  test.each(cases.RENAMES)("renames in %s", async (source, renamed) => {
    const { text, uri, ask } = await client.open("main.ts", source);
    const { range, placeholder } = await ask("prepareRename");
    expect(textOf(text, range)).toBe(placeholder);
    expect(applyEdits(text, (await ask("rename", { newName: "z" })).changes[uri])).toBe(renamed);
  });

  test.each(cases.UNSAFE_RENAMES)("refuses to rename in %s", async (source) => {
    await expect((await client.open("main.ts", source)).ask("rename", { newName: "z" })).rejects.toThrow(
      "Fix that first",
    );
  });

  test("helps with the signature of the user's call, and not of the one that a step lands in", async () => {
    const { signatures, activeParameter } = await (await open('thread("a", above.slice(1, |));')).ask("signatureHelp");
    expect([signatures[0].label, activeParameter ?? signatures[0].activeParameter]).toEqual([
      "slice(start?: number, end?: number): string",
      1,
    ]);
    for (const step of ["Date.na|me", "`${1|}`", "1 <| 2", '"(" + |1']) {
      expect(await (await open(`thread(${step}, parseInt(above));`)).ask("signatureHelp")).toBeNull();
    }
    const inString = await (await open('thread("a", above.replace(")", |));')).ask("signatureHelp");
    expect(inString.signatures[0].label).toMatch(/^replace/);
  });

  test.each([
    cases.STEPS,
    [
      "const n = thread(String(), above.trim(), parseInt(above));",
      "const n«: number» = thread(String(), above.trim(), parseInt(«string:»above));",
    ],
  ])("gives inlay hints in %j", async (body, hinted) => {
    const { text, ask, whole } = await open(body);
    const edits = (await ask("inlayHint", { range: whole })).map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: `«${label.map?.(({ value }) => value).join("") ?? label}»`,
    }));
    expect(applyEdits(text, edits).replace(/«separator:»/, "")).toBe(HEAD + hinted);
  });

  test("answers requests that overlap, edit after edit", async () => {
    for (const [step, type] of [
      ["Date()", "string"],
      ["[1]", "number[]"],
      ["/a/", "RegExp"],
    ]) {
      const { ask, whole } = await open(`thr|ead(\n  ${step},\n  [above],\n);`);
      const asked = [1, 2, 3].map(() => Promise.all([ask("hover"), ask("inlayHint", { range: whole })]));
      for (const [hover, hints] of await Promise.all(asked)) {
        expect(hover.contents.value).toContain(`thread(...): ${type}[]`);
        expect(hints.map(({ label }) => label)).toEqual([type, `${type}[]`]);
      }
    }
  });

  test("colours the user's text only", async () => {
    const { text, ask } = await open("const n = thread(\n  String(),\n  above.trim(),\n  parseInt(above),\n);");
    const { data } = await ask("semanticTokens/full");
    const words = [];
    for (let index = 0, line = 0, character = 0; index < data.length; index += 5) {
      [line, character] = [line + data[index], (data[index] ? 0 : character) + data[index + 1]];
      if (line > 0) words.push(text.substr(offsetOf(text, { line, character }), data[index + 2]));
    }
    expect(words).toEqual(["n", "String", "trim", "parseInt"]);
  });

  test("shows nothing of the copy that a trap is looked for in", async () => {
    const file = await open(cases.WITH_TRAP);
    expect(JSON.stringify(await file.ask("documentSymbol")).match(/"Logger"|\$\$/g)).toEqual(['"Logger"']);
    expect(await file.ask("implementation")).toHaveLength(1);
    expect(await file.ask("references", { context: { includeDeclaration: true } })).toHaveLength(2);
    expect(await client.request("workspace/symbol", { query: "Logger" })).toHaveLength(1);
    expect(await errorsOf(file)).toEqual([["id", 7006]]);
    // The step is not `void`.
    const context = { diagnostics: [], only: ["quickfix"] };
    expect(await file.ask("codeAction", { range: file.whole, context })).toEqual([]);
  });

  test.each(cases.FIXES)("fixes %j", async (source, title, fixed) => {
    expect(await act(await client.open("main.ts", source), title)).toBe(fixed);
  });

  test("offers no `tap` where a `back` counts across the step", async () => {
    const file = await open("thread(1, above + 1, |above + 2, back(2));");
    const context = {
      diagnostics: (await diagnose(file)).filter(({ severity }) => severity === 1),
      only: ["quickfix"],
    };
    expect(context.diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining("unused-step")]);
    expect(await file.ask("codeAction", { range: file.whole, context })).toEqual([]);
  });

  test.each([
    "f()\ndefine.s = 2\n;[1].map(f)\nfunction f() { return s }",
    "{\nf()\n;[define.s] = Array.of\nfunction f() { return s }\n}",
    "[f(), s];\ndefine.s = 2;\nfunction f() { return s }",
    "define.t = f();\ndefine.t = 0;\ndefine.s = 2;\nfunction f() { return s }\nt;",
  ])("moves no call into another statement, or past a define of one of its names, in %j", async (body) => {
    const file = await open(`const s = 1;\n${body}`);
    const diagnostics = (await diagnose(file)).filter(({ message }) => message.includes("called-before-define"));
    expect(diagnostics).toHaveLength(1);
    expect(await file.ask("codeAction", { range: file.whole, context: { diagnostics, only: ["quickfix"] } })).toEqual(
      [],
    );
  });

  test.each(cases.REFACTORINGS)("refactors %j", async (source, title, pattern) => {
    expect(await act(await client.open("main.ts", source), title)).toMatch(pattern);
  });

  test("says why a nest cannot become a thread", async () => {
    const file = await client.open("main.ts", "export const n = (cache: Map<string, 1>) => cache.get(Da|te());\n");
    const context = { diagnostics: [], only: ["refactor.rewrite.thread"] };
    expect(await file.ask("codeAction", { range: file.whole, context })).toMatchObject([
      { title: "Convert to thread", disabled: { reason: expect.stringMatching(/^`cache.get` is evaluated before/) } },
    ]);
  });

  test("drops an import that is only ever shadowed", async () => {
    const [source, organized] = cases.ORGANIZED;
    const only = ["source.organizeImports"];
    expect(await act(await client.open("main.ts", source), "Organize Imports", { only })).toBe(organized);
  });

  test("outlines, folds and formats the user's text", async () => {
    const { text, ask } = await open("const n =   thread(() => {\n    for (const k of [1]) below;\n    k;\n});\n");
    expect((await ask("documentSymbol")).map(({ name }) => name)).toContain("n");
    expect(await ask("foldingRange")).toContainEqual(expect.objectContaining({ startLine: 1, endLine: 4 }));
    const edits = await ask("formatting", { options: { tabSize: 4, insertSpaces: true } });
    expect(applyEdits(text, edits)).toBe(text.replace("=   ", "= "));
    const symbols = await client.request("workspace/symbol", { query: "n" });
    expect(symbols.filter(({ name }) => name === "n").map(({ location }) => location.uri)).toEqual([
      client.uriOf("main.ts"),
    ]);
  });

  test("selects, formats a part and links tags in the user's text", async () => {
    const { text, position, ask } = await client.open("view.tsx", `${HEAD}thread(1,  <|p>{above}</p>);\nlet  a;`);
    const [{ range }] = await ask("selectionRange", { positions: [position] });
    expect(textOf(text, range)).toBe("p");
    const { ranges } = await ask("linkedEditingRange");
    expect(ranges.map(({ start }) => start.character)).toEqual([12, 23]);
    const [options, end] = [{ tabSize: 2, insertSpaces: true }, positionOf(text, text.length)];
    const line = { start: { line: 2, character: 0 }, end };
    const tidy = text.replace("let  a", "let a");
    expect(applyEdits(text, await ask("rangeFormatting", { range: line, options }))).toBe(tidy);
    expect(applyEdits(text, await ask("onTypeFormatting", { position: end, ch: ";", options }))).toBe(tidy);
    await client.close("view.tsx");
  });

  test("goes to the type of a hole's member, and counts the uses of a class", async () => {
    const { text, uri, ask } = await open("class Box {}\nthread({ box: new Box() }, above.b|ox);");
    expect((await ask("typeDefinition")).map(({ range }) => textOf(text, range))).toEqual(["Box"]);
    const lens = (await ask("codeLens")).find(({ range }) => textOf(text, range).startsWith("Box"));
    expect((await client.request("codeLens/resolve", lens)).command.title).toBe("1 reference");
    const [item] = await (
      await open("function |f() { thread(1, g(above)); }\nfunction g(n: 1) {}")
    ).ask("prepareCallHierarchy");
    const called = await client.request("callHierarchy/outgoingCalls", { item });
    expect(called).toMatchObject([{ to: { name: "g", uri }, fromRanges: [{ start: { line: 1, character: 25 } }] }]);
  });

  test("counts lines as an editor does, where TypeScript sees more", async () => {
    const file = await open('/* \u2028 */ thread("a", above.no|pe, [above]);\nlet a: 1 = 2;');
    expect(await errorsOf(file)).toEqual([
      ["nope", 2339],
      ["a", 2322],
    ]);
    expect(await namesAt(file)).toContain("trim");
  });

  test("serves a document that is no file yet", async () => {
    const textDocument = { uri: "untitled:Untitled-1", languageId: "typescript", version: 1 };
    const text = `${HEAD}const n = thread("a", above.length);`;
    await client.notify("textDocument/didOpen", { textDocument: { ...textDocument, text } });
    const hover = await client.request("textDocument/hover", { textDocument, position: { line: 1, character: 6 } });
    await client.notify("textDocument/didClose", { textDocument });
    expect(hover.contents.value).toContain("const n: number");
  });

  test("updates the imports of a file that is renamed", async () => {
    const { text, uri, ask } = await open('thread("a", shout(above));\nimport { shout } from "./tools.js";');
    await ask("diagnostic");
    const files = [{ oldUri: client.uriOf("tools.ts"), newUri: client.uriOf("noise.ts") }];
    const { changes, documentChanges } = await client.request("workspace/willRenameFiles", { files });
    expect(applyEdits(text, changes?.[uri] ?? documentChanges[0].edits)).toBe(text.replace("tools", "noise"));
  });

  test.each([
    ["sub/main.ts", "sub/tools.ts", "./tools.js"],
    ["a/b/main.ts", "c/noise.ts", "../../c/noise.js"],
  ])("changes an import once when its file moves to %s and its target to %s", async (importer, target, specifier) => {
    const { text, uri, ask } = await open('thread("a", shout(above));\nimport { shout } from "./tools.js";');
    await ask("diagnostic");
    const files = [
      { oldUri: uri, newUri: client.uriOf(importer) },
      { oldUri: client.uriOf("tools.ts"), newUri: client.uriOf(target) },
    ];
    for (const order of [files, files.toReversed()]) {
      const { changes } = await client.request("workspace/willRenameFiles", { files: order });
      expect(applyEdits(text, changes[uri])).toBe(text.replace("./tools.js", specifier));
    }
  });

  test("answers at every stage of typing", async () => {
    const context = { diagnostics: [], isRetrigger: false, triggerKind: 1 };
    for (const typed of cases.STAGES) {
      const { ask, position, whole } = await open(typed);
      const methods = "diagnostic hover completion signatureHelp definition documentHighlight semanticTokens/full";
      const answers = await Promise.all([
        ...`${methods} inlayHint documentSymbol`.split(" ").map((it) => ask(it, { range: whole, context })),
        ask("codeAction", { range: { start: position, end: position }, context }),
      ]);
      expect(JSON.stringify(answers.toSpliced(2, 1))).not.toMatch(/\w\$\$/);
    }
  });

  test.each(cases.HOPELESS)("gives the stock answers where it cannot read case %#", async (body) => {
    const file = await open(`const word = "a".trim();\nwo|rd.length;\n${body}`);
    expect((await file.ask("hover")).contents.value).toContain("const word: string");
    expect(await file.ask("definition")).toHaveLength(1);
    expect(await errorsOf(file)).not.toEqual([]);
  });

  test("outlives more brackets than a parser's stack holds", async () => {
    const { ask } = await open(`thr|ead(1, ${"[".repeat(1500)}`);
    await Promise.allSettled([ask("hover"), ask("diagnostic")]);
    expect(await errorsOf(await open('thread("a", above.nope'))).toContainEqual(["nope", 2339]);
  });

  // TypeScript 7 has no refactorings.
  if (["typescript-5", "typescript"].includes(dependency)) {
    test("extracts from a step, but nothing with a hole in it, and moves no thread", async () => {
      const { text, uri, ask } = await open('function f() { return thread(Date(), above.length + parseInt("1")); }');
      const offered = (selected) => {
        const start = text.indexOf(selected);
        const range = { start: positionOf(text, start), end: positionOf(text, start + selected.length) };
        return ask("codeAction", { range, context: { diagnostics: [], only: ["refactor.extract", "refactor.move"] } });
      };
      expect(await offered("above.length")).toEqual([]);
      expect(await offered(text.slice(HEAD.length))).not.toContainEqual(
        expect.objectContaining({ kind: "refactor.move.newFile" }),
      );
      const { edit } = (await offered('parseInt("1")')).find(
        (it) => it.title === "Extract to constant in module scope",
      );
      expect(applyEdits(text, edit.changes[uri])).toMatch(
        /newLocal = parseInt\("1"\);\s+function f.*above.length \+ newLocal/,
      );
    });
  }

  test("finds the callers of a method that a hole leads to", async () => {
    const { text, ask } = await open("class A { g|o() {} }\nfunction f() { thread(new A(), above.go()); }");
    const [item] = await ask("prepareCallHierarchy");
    const [{ from, fromRanges }] = await client.request("callHierarchy/incomingCalls", { item });
    expect([from.name, offsetOf(text, fromRanges[0].start)]).toEqual(["f", text.lastIndexOf("go")]);
  });

  test("shows the expansion, or the error that prevents it", async () => {
    const show = async (body) => {
      const { ask, whole } = await open(body);
      const [{ command }] = await ask("codeAction", {
        range: whole,
        context: { diagnostics: [], only: ["source.showExpansion"] },
      });
      return client.request("workspace/executeCommand", command);
    };
    const { uri } = await show("export const n = thread(Date(), parseInt(above));\n");
    expect(fs.readFileSync(new URL(uri), "utf8")).toMatch(
      /^(?:export {};)?\nexport const n = parseInt\(Date\(\)\);\n$/,
    );
    expect(client.heard).toContainEqual({ method: "window/showDocument", params: { uri, takeFocus: false } });
    await expect(show("thread(1, 2);")).rejects.toThrow("unused-step");
  });
}

module.exports = { serverCases };
