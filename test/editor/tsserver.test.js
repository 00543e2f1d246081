const ts = require("typescript");
const { withTwins } = require("../../dist/editor/tsserver/service.js");
const { eventually } = require("../support/processes.js");
const { applyEdits, startServer, textOf } = require("../support/tsserver.js");
const { VERSIONS, tsconfig, typedProject } = require("../support/typescript.js");
const cases = require("./cases.js");

const { HEAD } = cases;

describe.each(VERSIONS.slice(0, 2))("tsserver %s", (_, dependency) => {
  let project;
  let server;
  beforeAll(() => {
    project = typedProject(dependency, {
      "tsconfig.json": tsconfig(
        { allowJs: true, outDir: "out", jsx: "preserve", plugins: [{ name: "above-below/typescript" }] },
        { references: [{ path: "lib" }], include: ["*"] },
      ),
      ...cases.FILES,
      "lib/tsconfig.json": tsconfig({ composite: true, outDir: "dist" }),
    });
    server = startServer(project);
  });
  afterAll(() => server.stop());

  const open = (body) => server.open("main.ts", HEAD + body);
  const errorsOf = async ({ text, ask }) =>
    (await ask("semanticDiagnosticsSync")).map((error) => [textOf(text, error), error.code]);
  const namesAt = async (body, file = "main.ts") =>
    (await (await server.open(file, HEAD + body)).ask("completionInfo")).entries.map(({ name }) => name);

  test.each(cases.HOVERS)("hovers in %s", async (body, word, shown) => {
    const { text, ask } = await open(body);
    const info = await ask("quickinfo");
    expect([textOf(text, info), info.displayString]).toEqual([word, shown]);
  });

  test("shows the documentation of a macro", async () => {
    const info = await (await open("const a = |thread(1, above);")).ask("quickinfo");
    expect(info.documentation).toContain("Runs steps from top to bottom");
  });

  test.each([
    ...cases.MEMBERS.map((body) => [body, "main.ts"]),
    ...cases.MEMBERS_IN_JSX.map((body) => [body, "view.tsx"]),
  ])("completes a string's members in %j", async (body, name) => {
    const names = await namesAt(body, name);
    expect(names).toContain("trim");
    expect(names).not.toContain("toFixed");
  });

  test("completes the names in scope, each once, and none that is generated", async () => {
    const names = await namesAt(
      "const x = 1; define.x = 2; define.x = 3; thread(1, (define.gone = above), gone);\n" +
        "thread(1, (define.bound = above), [1].map((item) => below), it|, (define.later = above), later);",
    );
    const own = names.filter((name) => /^(?:x|gone|bound|item|later|above)$|\$/.test(name));
    expect(own.sort()).toEqual(["above", "bound", "item", "x"]);
  });

  test("describes the newest variable of a completed name", async () => {
    const { ask } = await open("const item = 1; define.item = String(item); ite|");
    const [{ displayParts }] = await ask("completionEntryDetails", { entryNames: ["item"] });
    expect(displayParts.map(({ text }) => text).join("")).toBe("const item: string");
  });

  test("adds an import for a completion and for a quick fix", async () => {
    const preferences = { includeCompletionsForModuleExports: true };
    await server.request("configure", { preferences });
    const { text, ask } = await open('thread("a", shout|(above));');
    const imported = `${HEAD}import { shout } from "./tools.js";\nthread("a", shout(above));`;
    const { name, source, data } = (await ask("completionInfo")).entries.find((entry) => entry.name === "shout");
    const [{ codeActions }] = await ask("completionEntryDetails", { entryNames: [{ name, source, data }] });
    expect(applyEdits(text, codeActions[0].changes[0].textChanges)).toBe(imported);
    const range = { startLine: 2, startOffset: 13, endLine: 2, endOffset: 18 };
    const [fix] = await ask("getCodeFixes", { ...range, errorCodes: [2304] });
    expect(applyEdits(text, fix.changes[0].textChanges)).toBe(imported);
  });

  test("keeps both ends of a quick fix in their step", async () => {
    const { text, ask } = await open("export const f = thread(1, x => x + above);");
    const range = { startLine: 2, startOffset: 28, endLine: 2, endOffset: 29 };
    const [fix] = await ask("getCodeFixes", { ...range, errorCodes: [7006] });
    expect(applyEdits(text, fix.changes[0].textChanges)).toContain("f = thread(1, (x: number) => x + above);");
  });

  test("refuses to rename a property that a broken file may read", async () => {
    await server.open("view.tsx", `${HEAD}import { size } from "./main.js";\nthread(size, back(3).age);`);
    const { info } = await (await open("export const size = { a|ge: 1 };")).ask("rename");
    await server.open("view.tsx", "");
    expect(info.localizedErrorMessage).toContain("Fix that first");
  });

  test("reports type errors and macro errors at the user's text", async () => {
    const file = await open('const n: string = thread("é", above.nope, [above].length);\nthread(1, 2);\n');
    expect(await errorsOf(file)).toEqual([
      ["n", 2322],
      ["nope", 2339],
      ["1", 990001],
    ]);
  });

  test("reports a syntax error once, and still checks the rest", async () => {
    const file = await open('thread("a", above.nope);\nthread("a", above.);');
    expect((await file.ask("syntacticDiagnosticsSync")).map(({ code }) => code)).toEqual([1003]);
    expect(await errorsOf(file)).toEqual([["nope", 2339]]);
  });

  test("says so when it cannot read a file", async () => {
    expect((await errorsOf(await open("thread([1].map((n) => below), n § §);"))).map(([, code]) => code)).toEqual([
      990002,
    ]);
  });

  test("answers at every stage of typing", async () => {
    for (const typed of cases.STAGES) {
      const { text, ask } = await open(typed);
      for (const command of ["semanticDiagnosticsSync", "quickinfo", "signatureHelp", "completionInfo"]) {
        expect(JSON.stringify((await ask(command)) ?? null)).not.toMatch(/\w\$\$/);
      }
      await ask("provideInlayHints", { start: 0, length: text.length });
    }
  });

  test.each(cases.HOPELESS)("gives the stock answer where it cannot read case %#", async (body) => {
    const { ask } = await open(`const word = "a".trim();\nwo|rd.length;\n${body}`);
    expect((await ask("quickinfo")).displayString).toBe("const word: string");
  });

  test("calls only unused macros unused, and suggests nothing about generated code", async () => {
    const { text, ask } = await open("export const a = [1].map((n) => n && thread(n, tap(above), { above }));");
    const found = await ask("suggestionDiagnosticsSync");
    expect(found.map((it) => textOf(text, it))).toEqual(["below", "back", "define"]);
  });

  test("follows an open file as it gains and loses the import", async () => {
    const body = 'thread("a", above.nope);';
    expect(await errorsOf(await server.open("plain.ts", "export {};"))).toEqual([]);
    expect(await errorsOf(await server.open("plain.ts", HEAD + body))).toEqual([["nope", 2339]]);
    expect(await errorsOf(await server.open("plain.ts", body))).toEqual([
      ["thread", 2304],
      ["above", 2304],
    ]);
  });

  test("finds a module that is created later", async () => {
    // tsserver watches no folder as near the root as the project's own.
    project.write({
      "a/b/c/tsconfig.json": { extends: "../../../tsconfig.json", include: ["*"] },
      "a/b/c/main.ts": "",
    });
    const file = await server.open(
      "a/b/c/main.ts",
      `${HEAD}import { late } from "./late.js"; thread(late, above.nope);`,
    );
    expect(await errorsOf(file)).toEqual([['"./late.js"', 2307]]);
    project.write({ "a/b/c/late.ts": `${HEAD}export const late = thread(1, [above]);` });
    await eventually(async () => (await errorsOf(file))[0][1] !== 2307);
    expect(await errorsOf(file)).toEqual([["nope", 2339]]);
  });

  test("puts `@ts-ignore` above the user's line", async () => {
    const { text, ask } = await server.open("script.js", `// @ts-check\n${HEAD}thread(1,\nabove.nope);`);
    const range = { startLine: 4, startOffset: 7, endLine: 4, endOffset: 11 };
    const [fix] = await ask("getCodeFixes", { ...range, errorCodes: [2339] });
    expect(applyEdits(text, fix.changes[0].textChanges)).toContain("thread(1,\n// @ts-ignore\nabove.nope);");
  });

  test("folds the user's text", async () => {
    const { text, ask } = await open("thread(() => {\n  for (const n of [1]) below;\n  n;\n});");
    const folds = (await ask("getOutliningSpans")).map(({ textSpan }) => textOf(text, textSpan).trim());
    expect(folds).toContain("{\n  for (const n of [1]) below;\n  n;\n}");
  });

  test("gives a plain file the types of another file and another project", async () => {
    const imports = 'import { user } from "./shared.js"; import { words } from "./lib/index.js";\n';
    const file = await server.open("plain.ts", `${imports}user.si|ze.nope; words.none;`);
    expect(await errorsOf(file)).toEqual([
      ["nope", 2339],
      ["none", 2339],
    ]);
    const [definition] = await file.ask("definition");
    expect(definition).toMatchObject({ file: project.path("shared.ts"), start: { line: 3, offset: 5 } });
  });

  test.each(cases.DEFINITIONS)("goes to the definition in %s", async (body, target, column) => {
    const { text, ask } = await open(body);
    const { definitions } = await ask("definitionAndBoundSpan");
    expect(definitions.map((it) => [textOf(text, it), it.start.offset - 1])).toEqual([[target, column]]);
  });

  test("finds the references of a variable that `below` passes on", async () => {
    const { ask } = await open("thread([1].map((it|em) => below), item + 1, [above, item]);");
    expect((await ask("references")).refs.map(({ start }) => start.offset)).toEqual([17, 34, 52]);
    const [{ highlightSpans }] = await ask("documentHighlights", { filesToSearch: [project.path("main.ts")] });
    expect(highlightSpans.map(({ start }) => start.offset).sort()).toEqual([17, 34, 52]);
  });

  test.each(cases.RENAMES)("renames in %s", async (source, renamed) => {
    expect(await rename(await server.open("main.ts", source))).toBe(renamed);
  });

  test.each(cases.UNSAFE_RENAMES)("refuses to rename in %s", async (source) => {
    const { info, locs } = await (await server.open("main.ts", source)).ask("rename");
    expect([info.localizedErrorMessage, locs]).toEqual([expect.stringContaining("Fix that first"), []]);
  });

  test.each([
    ["export const n = thread(1, nope(above));\n", 2304, /above\)\);\s+function nope\(\w+: number\) {[^}]*}\s*$/],
    ["function dead() { return thread(Date(), above + above); }\nexport {};\n", 6133, /below";\nexport {};\n$/],
  ])("applies TypeScript's fix in %j", async (body, code, pattern) => {
    const { text, ask } = await open(body);
    const found = [...(await ask("semanticDiagnosticsSync")), ...(await ask("suggestionDiagnosticsSync"))];
    const { start, end } = found.find((it) => it.code === code && it.start.line === 2);
    const range = { startLine: 2, startOffset: start.offset, endLine: 2, endOffset: end.offset };
    const [fix] = await ask("getCodeFixes", { ...range, errorCodes: [code] });
    expect(applyEdits(text, fix.changes[0].textChanges)).toMatch(pattern);
  });

  async function rename({ text, ask }) {
    await server.request("configure", { preferences: { providePrefixAndSuffixTextForRename: true } });
    const { info, locs } = await ask("rename");
    expect(info.displayName).toBe(textOf(text, info.triggerSpan));
    const edits = locs[0].locs.map((at) => ({ ...at, newText: `${at.prefixText ?? ""}z${at.suffixText ?? ""}` }));
    return applyEdits(text, edits);
  }

  test.each(cases.NAMES)("completes a name in %j", async (body, name) => {
    expect(await namesAt(body)).toContain(name);
  });

  test("finds the references of a hole", async () => {
    const { refs } = await (await open("thread(Date(), ab|ove + above, [above]);")).ask("references");
    expect(refs.map(({ start }) => start.offset)).toEqual([8, 16, 24]);
  });

  test("gives the type of each step that ends a line", async () => {
    const { text, ask } = await open(cases.STEPS[0]);
    const hints = await ask("provideInlayHints", { start: 0, length: text.length });
    const edits = hints.map(({ position, text }) => ({ start: position, end: position, newText: `«${text}»` }));
    expect(applyEdits(text, edits)).toBe(HEAD + cases.STEPS[1]);
  });

  test("shows nothing of the copy that a trap is looked for in", async () => {
    const { text, ask } = await open(cases.WITH_TRAP);
    const { childItems } = await ask("navtree");
    expect(JSON.stringify(childItems).match(/"text":"(?:Logger|\w*\$\$\w*)"/g)).toEqual(['"text":"Logger"']);
    expect(await ask("implementation")).toHaveLength(1);
    expect((await ask("references")).refs.map((it) => textOf(text, it))).toEqual(["Log", "Log"]);
    expect(await ask("navto", { searchValue: "Logger" })).toHaveLength(1);
    const scope = { type: "file", args: { file: project.path("main.ts") } };
    const { changes } = await ask("getCombinedCodeFix", { scope, fixId: "inferFromUsage" });
    expect(applyEdits(text, changes[0].textChanges)).toContain("log(id: number)");
  });

  test.each(cases.FIXES)("fixes %j", async (source, title, fixed) => {
    const { text, ask } = await server.open("main.ts", source);
    const { start, end, code } = (await ask("semanticDiagnosticsSync")).find((it) => it.code > 990000);
    expect(await server.request("getSupportedCodeFixes", { file: project.path("main.ts") })).toContain(`${code}`);
    const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    const fix = (await ask("getCodeFixes", { ...range, errorCodes: [code] })).find((it) => it.description === title);
    expect(applyEdits(text, fix.changes[0].textChanges.reverse())).toBe(fixed);
  });

  /** The text after each refactoring that is offered, by its description. `selected` is on the last line. */
  async function refactorings(source, selected) {
    const { text, file, ask } = await server.open("main.ts", source);
    const lines = text.split("\n");
    const [line, startOffset] = [lines.length, lines.at(-1).indexOf(selected) + 1];
    const range = selected && {
      file,
      startLine: line,
      endLine: line,
      startOffset,
      endOffset: startOffset + selected.length,
    };
    const send = (command, args) => (range ? server.request(command, { ...range, ...args }) : ask(command, args));
    const results = {};
    for (const { name: refactor, actions } of await send("getApplicableRefactors", {
      triggerReason: "invoked",
      includeInteractiveActions: true,
    })) {
      for (const { name: action, description } of actions) {
        const { edits } = await send("getEditsForRefactor", { refactor, action });
        results[description] = applyEdits(text, edits[0].textChanges);
      }
    }
    return results;
  }

  test("says why a nest cannot become a thread, to an editor that shows reasons", async () => {
    const { ask } = await server.open("main.ts", "export const n = (cache: Map<string, 1>) => cache.get(Da|te());\n");
    async function reasons(provideRefactorNotApplicableReason) {
      await server.request("configure", { preferences: { provideRefactorNotApplicableReason } });
      const found = await ask("getApplicableRefactors", { kind: "refactor.rewrite.thread" });
      return found.flatMap(({ actions }) => actions.map(({ notApplicableReason }) => notApplicableReason));
    }
    expect(await reasons(true)).toEqual([expect.stringMatching(/^`cache.get` is evaluated before/)]);
    expect(await reasons(false)).toEqual([]);
  });

  test.each(cases.REFACTORINGS)("refactors %j", async (source, title, pattern) => {
    expect((await refactorings(source))[title]).toMatch(pattern);
  });

  test.each([
    ["function f() { const |t = 1; define.t = t + 1; return t; }", undefined],
    ["function f(t: number) { const |a = 1; define.t = t + a; return t; }", /{\s+define.t = t \+ 1; return t; }/],
    ["function f(t: number) { const |a = t; define.t = 2; return a + t; }", undefined],
    [
      "function f() { return thread(Date(), tap(f()), [1].map(() => { const |a = above; return thread(1, [a, above]); })); }",
      undefined,
    ],
  ])("inlines a variable rightly or not at all in %s", async (body, pattern) => {
    expect((await refactorings(HEAD + body))["Inline variable"]).toEqual(pattern && expect.stringMatching(pattern));
  });

  test("never moves a thread, which would arrive expanded", async () => {
    await server.request("configure", { preferences: { allowTextChangesInNewFiles: true } });
    const statement = "const n = thread(Date(), parseInt(above));";
    expect(Object.keys(await refactorings(`${HEAD}${statement} n;`, statement)).join()).not.toContain("Move");
    expect(Object.keys(await refactorings(`${HEAD}${statement.replace("n =", "|n =")} n;`)).join()).not.toContain(
      "Inline",
    );
  });

  test("extracts nothing with a hole in it, but does extract from a step", async () => {
    const source = `${HEAD}function f() { return thread(Date(), above.length + parseInt("1")); }`;
    expect(Object.keys(await refactorings(source, "above.length")).join()).not.toContain("Extract");
    const extracted = (await refactorings(source, 'parseInt("1")'))["Extract to constant in module scope"];
    expect(extracted).toMatch(/const newLocal = parseInt\("1"\);\s+function f.*above.length \+ newLocal/);
  });

  test("drops an import that is only ever shadowed", async () => {
    const { file, text } = await server.open("main.ts", cases.ORGANIZED[0]);
    const [{ textChanges }] = await server.request("organizeImports", { scope: { type: "file", args: { file } } });
    expect(applyEdits(text, textChanges)).toBe(cases.ORGANIZED[1]);
  });

  test.each(cases.AWAITED)("awaits the user's own text in %j", async (source, completed) => {
    await server.request("configure", { preferences: { includeCompletionsWithInsertText: true } });
    const { text, ask } = await server.open("main.ts", source);
    const { replacementSpan, insertText } = (await ask("completionInfo")).entries.find(({ name }) => name === "id");
    expect(applyEdits(text, [{ ...replacementSpan, newText: insertText }])).toBe(completed);
  });

  test("offers no completion that would copy a step into the next", async () => {
    await server.request("configure", { preferences: { includeCompletionsWithInsertText: true } });
    expect(await namesAt("async () => thread(Promise.resolve({ id: 1 }), above./* c */i|);")).not.toContain("id");
  });

  test.each([
    ["define.x = get()\nx.id", "define.x = get()\n    ;(await x).id"],
    ["get()\nget().id", "get()\n;    (await get()).id"],
  ])("keeps the statements of %j apart in a quick fix", async (body, fixed) => {
    const around = (code) => `${HEAD}declare function get(): Promise<{ id: 1 }>;\nasync () => {\n${code}\n};`;
    const { text, ask } = await server.open("main.ts", around(body));
    const [{ start, end, code }] = await ask("semanticDiagnosticsSync");
    const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    const fixes = await ask("getCodeFixes", { ...range, errorCodes: [code] });
    const { changes } = fixes.find(({ description }) => description === "Add 'await'");
    expect(applyEdits(text, changes[0].textChanges)).toBe(around(fixed));
  });

  test("offers no fix that leaves half of a define's target", async () => {
    const { text, ask } = await open("export function f(p: 1[]) { [define.a, define.b] = p; return b; }");
    const { start, end } = (await ask("suggestionDiagnosticsSync")).find((it) => textOf(text, it) === "a");
    const range = { startLine: 2, startOffset: start.offset, endLine: 2, endOffset: end.offset };
    const fixes = await ask("getCodeFixes", { ...range, errorCodes: [6133] });
    expect(fixes.map((fix) => applyEdits(text, fix.changes[0].textChanges)).join()).not.toMatch(/define\.\W/);
  });

  test.each(cases.SIGNATURES)("helps with the signature in %j", async (body) => {
    const { items, argumentIndex } = await (await open(body)).ask("signatureHelp");
    expect([items[0].parameters.map(({ name }) => name), argumentIndex]).toEqual([["start", "end"], 1]);
  });

  test("gives inlay hints and colours for the user's text only", async () => {
    const preferences = { includeInlayVariableTypeHints: true, includeInlayParameterNameHints: "all" };
    await server.request("configure", { preferences });
    const { text, ask } = await open("const n = thread(String(), above.trim(), parseInt(above));");
    const whole = { start: HEAD.length, length: text.length - HEAD.length };
    const hints = (await ask("provideInlayHints", whole)).map((hint) => [hint.position.offset, hint.text]);
    expect(hints).toEqual([
      [8, ": number"],
      [51, "string:"],
    ]);
    const { spans } = await ask("encodedSemanticClassifications-full", { ...whole, format: "2020" });
    const words = spans.flatMap((start, index) => (index % 3 ? [] : [text.substr(start, spans[index + 1])]));
    expect(words).toEqual(["n", "String", "trim", "parseInt"]);
  });

  test("leaves outline, formatting, imports and emit to the user's text", async () => {
    const { file, text, ask } = await open("export const n =   thread(1, above + 1);\n");
    const outline = (await ask("navtree")).childItems.map((item) => item.text);
    expect(outline).toEqual(["above", "back", "below", "define", "n", "tap", "thread"]);
    const formatting = await ask("format", { line: 2, offset: 1, endLine: 3, endOffset: 1 });
    expect(applyEdits(text, formatting)).toBe(`${HEAD}export const n = thread(1, above + 1);\n`);
    const [{ textChanges }] = await server.request("organizeImports", { scope: { type: "file", args: { file } } });
    expect(applyEdits(text, textChanges)).toMatch(/^import { above, thread } from "above-below";/);
    expect((await ask("emit-output")).outputFiles[0].text).toContain("thread(1, above + 1)");
  });
});

test("gives the stock hover, but no stock rename, if TypeScript fails on a twin", () => {
  const text = `${HEAD}const n = 1; thread(n, [above]);`;
  const host = {
    getCompilationSettings: () => ({ noLib: true, types: [] }),
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "",
    getScriptFileNames: () => ["/a.ts"],
    getScriptSnapshot: () => ts.ScriptSnapshot.fromString(text),
    getScriptVersion: () => "1",
    fileExists: (name) => name === "/a.ts",
    readFile: () => undefined,
  };
  const fail = () => {
    throw new Error("Debug Failure.");
  };
  const createLanguageService = (...args) => ({
    ...ts.createLanguageService(...args),
    getQuickInfoAtPosition: fail,
    findRenameLocations: fail,
  });
  const service = withTwins({ ...ts, createLanguageService }, ts.createLanguageService(host), host);
  const at = text.indexOf("n = 1");
  expect(ts.displayPartsToString(service.getQuickInfoAtPosition("/a.ts", at).displayParts)).toBe("const n: 1");
  expect(() => service.findRenameLocations("/a.ts", at, false, false, {})).toThrow("Debug Failure.");
});
