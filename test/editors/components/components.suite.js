// The language servers of Vue, Svelte and Astro. The newest are started as VS Code does, and the oldest by the command.
const path = require("node:path");
const { applyEdits } = require("../../editor/client.js");
const { readExample } = require("../../hosts/types/component-cases.js");
const { installProject } = require("../../support/install.js");
const { makeProject } = require("../../support/project.js");
const { FRAMEWORKS, setUpProject, startTypeScript, startVue } = require("./servers.js");

const IMPORTS = `import { thread, above, below, define } from "above-below";\nimport { user } from "./user";\n`;
const USER = `import { thread, above } from "above-below";
export const user = thread({ tint: "a" }, [above], above[0]!);
export const size = thread(user, above.tint.length);
`;

/** A component with this script, whose template shows an expression. */
const COMPONENTS = {
  vue: (script, shown, lang) =>
    `<script setup${lang}>\n${IMPORTS}${script}\n</script>\n<template><p>{{ ${shown} }}</p></template>\n`,
  svelte: (script, shown, lang) => `<script${lang}>\n${IMPORTS}${script}\n</script>\n<p>{${shown}}</p>\n`,
  astro: (script, shown) => `---\n${IMPORTS}${script}\n---\n<p>{${shown}}</p>\n`,
};

const editsOf = ({ changes, documentChanges }, uri) =>
  changes?.[uri] ?? documentChanges?.find(({ textDocument }) => textDocument.uri === uri)?.edits ?? [];

describe.each(["newest", "oldest"])("the %s", (end) => {
  beforeAll(() => installProject(path.join(__dirname, end)));

  describe.each(Object.keys(FRAMEWORKS))("%s", (framework) => {
    const { packages, plugin, start } = FRAMEWORKS[framework];
    const { files, places } = readExample(framework);
    const component = (script, shown = "user", lang = ' lang="ts"') => COMPONENTS[framework](script, shown, lang);
    const [scratch, reader] = [`src/Scratch.${framework}`, `src/Reader.${framework}`];
    const READER = component("const text = thread(user, above.tint);", "text");
    let project, server, typescript;

    beforeAll(() => {
      const more = { "src/user.ts": USER, [scratch]: component(""), [reader]: READER };
      // Without a preprocessor, the server hides the compiler's errors in a script that is in TypeScript.
      if (framework === "svelte") more["svelte.config.js"] = "export default { preprocess: [{}] };";
      project = setUpProject(end, { ...files, ...more }, packages(end === "newest"));
      typescript = startTypeScript(project, [plugin]);
      // Vue's own server leaves scripts to tsserver.
      server = start?.(project, end === "newest") ?? typescript;
    });
    afterAll(() => Promise.all([...new Set([server, typescript])].map((it) => it.stop())));

    const open = (...parts) => server.open(scratch, component(...parts));
    const hover = async (...parts) => JSON.stringify((await (await open(...parts)).ask("hover"))?.contents);
    async function complete(...parts) {
      const list = await (await open(...parts)).ask("completion", { context: { triggerKind: 1 } });
      return (list?.items ?? list ?? []).map(({ label }) => label);
    }

    test.each(Object.keys(files).filter((name) => name.startsWith("src/")))(
      "%s has the errors of check",
      async (name) => {
        const expected = places.filter((place) => place.startsWith(`${name}:`));
        const asked = name.endsWith(".ts") ? typescript : server;
        expect(await asked.problems(name, undefined, expected)).toEqual(expected);
      },
    );

    test.each([
      ["a hole", "thread(user, above.tint, abo|ve.length);", "user", /above: string/],
      ["a property of an imported thread's value", "thread(user, above.ti|nt);", "user", /tint: string/],
      ["a name that `below` brings", "thread([1].map((n) => below), |n + 1);", "user", /n: number/],
      ["a defined name", 'const x = "1";\ndefine.x = Number(x);\nString(|x);', "x", /x: number/],
      ["a thread's value in the template", 'const size = thread("a", above.length);', "si|ze", /size: number/],
      ["a defined name in the template", 'const xs = "1";\ndefine.xs = [xs];', "x|s", /xs: string\[\]/],
    ])("a hover types %s", async (_, script, shown, expected) => {
      expect(await hover(script, shown)).toMatch(expected);
    });

    test("a script that names no language has types too", async () => {
      const script = "define.x = thread([1].map((n) => below), String(n), abo|ve.length);";
      expect(await hover(script, "x", "")).toMatch(/above: string/);
    });

    test.each([
      ["thread(user, above.|);", "tint"],
      ["thread(user, above.tint, above.to|", "toUpperCase"],
      ["const a = thread(\n  [1].map((entry) => below),\n  ent|\n);", "entry"],
      ["define.total = 1;\ntot|", "total"],
    ])("%j is completed", async (script, expected) => {
      const labels = await complete(script);
      expect(labels).toContain(expected);
      expect(labels.join()).not.toContain("$$ab");
    });

    test("a half-typed template is completed", async () => {
      expect(await complete("define.last = thread(user, [above], above[0]!);", "last.|")).toContain("tint");
    });

    test("renames the last `define` and its use in the template, and not the name that it hides", async () => {
      const script = (name) => `const count = "1";\ndefine.${name} = Number(count);\nthread(${name}, above + 1);`;
      const { ask, text, uri } = await open(script("count").replace("thread(co", "$&|"), "count + 1");
      const edit = await ask("rename", { newName: "total" });
      expect(applyEdits(text, editsOf(edit, uri))).toBe(component(script("total"), "total + 1"));
    });

    test.each(["component", "TypeScript"])("renames a property behind holes, from a %s file", async (kind) => {
      await open("");
      const { ask } = await (kind === "component"
        ? server.open(reader, READER.replace("above.ti", "$&|"))
        : typescript.open("src/user.ts", USER.replace("{ ti", "$&|")));
      const edit = await ask("rename", { newName: "name" });
      for (const [name, text] of Object.entries({ "src/user.ts": USER, [reader]: READER }))
        expect(applyEdits(text, editsOf(edit, server.uriOf(name)))).toBe(text.replaceAll("tint", "name"));
    });

    test("Organize Imports keeps the macros that are used", async () => {
      const { ask, text, uri, whole } = await open("thread([user].map((n) => below), n.tint, above.length);", "1");
      const only = ["source.organizeImports", "source.removeUnusedImports.ts"];
      const actions = await ask("codeAction", { range: whole, context: { only, diagnostics: [] } });
      const chosen = actions.find(({ title }) => /organize imports/i.test(title) && start) ?? actions.at(-1);
      const { edit } = chosen.edit ? chosen : await server.request("codeAction/resolve", chosen);
      const after = applyEdits(text, editsOf(edit, uri));
      const imported = /import \{(.*)\} from "above-below"/.exec(after)[1].match(/\w+/g);
      expect(imported.sort()).toEqual(["above", "below", "thread"]);
      expect(after.slice(after.indexOf("thread(["))).toBe(text.slice(text.indexOf("thread([")));
    });

    test("a completion imports its name", async () => {
      const { ask, text } = await open("thread(user, String(above) + word|);");
      const list = await ask("completion", { context: { triggerKind: 1 } });
      const item = await server.request(
        "completionItem/resolve",
        list.items.find(({ label }) => label === "words"),
      );
      expect(applyEdits(text, item.additionalTextEdits)).toMatch(/import \{ words \} from/);
    });

    test("tsserver serves the same with the framework's plugin loaded first, and after a reload", async () => {
      const config = framework === "vue" ? "tsconfig.app.json" : "tsconfig.json";
      const [before, data] = [project.read(config), JSON.parse(project.read(config))];
      data.compilerOptions.plugins.unshift({ name: plugin });
      project.write({ [config]: data });
      const other = startTypeScript(project, [plugin]);
      try {
        const names = ["src/wrong.ts", ...(framework === "vue" ? ["src/Wrong.vue"] : [])];
        for (const name of [...names, ...names]) {
          expect(await other.problems(name)).toEqual(places.filter((place) => place.startsWith(`${name}:`)));
          await other.ask("reloadProjects");
        }
        const renaming = (await other.open("src/user.ts", USER.replace("{ ti", "$&|"))).ask("rename", { newName: "a" });
        const renamed = renaming.then((edit) => applyEdits(READER, editsOf(edit, other.uriOf(reader))));
        if (framework === "svelte") await expect(renamed).rejects.toThrow("before typescript-svelte-plugin");
        else expect(await renamed).toBe(READER.replace("tint", "a"));
      } finally {
        project.write({ [config]: before });
        await other.stop();
      }
    });

    if (framework === "vue") {
      test("a hover in the template types a ref", async () => {
        const script = 'import { computed } from "vue";\nconst size = computed(() => thread("a", above.length));';
        expect(await hover(script, "si|ze")).toMatch(/size: (?:globalThis\.)?(?:ComputedRef<)?number/);
      });

      test("Vue's own server adds no error", async () => {
        const own = startVue(project, typescript);
        try {
          const text = `${files["src/Right.vue"]}<style>p { colour: red }</style>`;
          const expected = [`src/Right.vue:${text.split("\n").length}:12 unknownProperties`];
          await typescript.open("src/Right.vue", text);
          expect(await own.problems("src/Right.vue", text, expected)).toEqual(expected);
        } finally {
          await own.stop();
        }
      });
    }

    test("answers at each stage of typing", async () => {
      const script = "define.n = thread([`${user}`].map((s) => below), s.length);";
      for (let length = 1; length < script.length; length += 4) {
        const { ask } = await open(`${script.slice(0, length)}|`.replace(" |", "|"));
        expect(JSON.stringify(await ask("hover"))).not.toContain("$$ab");
      }
      expect(await hover(script.replace("s.len", "$&|"), "n")).toMatch(/length: number/);
    });
  });
});

test.each([
  ["vue-language-server", "--with must be followed by `svelteserver` or `astro-ls`."],
  ["astro-ls", "astro-ls is not installed. Add it with `npm install --save-dev @astrojs/language-server`."],
])("`lsp --with %s` is refused in an empty project", (command, message) => {
  const result = makeProject().cli(["lsp", "--with", command, "--stdio"], { env: { PATH: "", NODE_PATH: "" } });
  expect(result).toMatchObject({ status: 1, stdout: "", stderr: `${message}\n` });
});
