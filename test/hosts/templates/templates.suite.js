// The tools' own templates: after `above-below init`, their scripts accept right code and reject wrong code.
const fs = require("node:fs");
const path = require("node:path");
const semver = require("semver");
const { installProject } = require("../../support/install.js");
const { makeProject } = require("../../support/project.js");

const installed = (...names) => path.join(__dirname, "node_modules", ...names);
const env = { PATH: `${installed(".bin")}${path.delimiter}${process.env.PATH}` };

const STEPS = `import { thread, above, below, define } from "above-below";

export function initials(name: string) {
  define.name = name.split(" ");
  return thread(
    name.map((word) => below).join(""),
    word.charAt(0),
    above.toUpperCase(),
  );
}
`;
const SCRIPT = `import { thread, above, define } from "above-below";
const title = location.hash;
define.title = thread(title, above.trim(), above.split(""));`;
const UNUSED_STEP = `import { thread } from "above-below";\nexport const lost = thread(Math.random(), 2);\n`;

beforeAll(() => installProject(__dirname));

/** Runs a template's generator, links the packages that it asks for, and runs `init`. */
function start(generator, args, { link = true } = {}) {
  const outer = makeProject({}, { self: false });
  expect(outer.exec(installed(".bin", generator), args, { env, input: "" }).status).toBe(0);
  const { dependencies, devDependencies } = JSON.parse(outer.read("app/package.json"));
  const packages = Object.entries(link ? { ...dependencies, ...devDependencies } : {}).map(([name, range]) => {
    const isNative = name === "typescript" && semver.minVersion(range).major === 7;
    return [name, installed(isNative ? "typescript-7" : name)];
  });
  const project = makeProject({}, { packages });
  fs.cpSync(outer.path("app"), project.folder, { recursive: true });
  fs.mkdirSync(project.path("node_modules/.bin"));
  fs.symlinkSync(project.bin, project.path("node_modules/.bin/above-below"));

  const { status, stdout } = project.cli(["init", "--yes"]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: expect.not.stringContaining("Left for you") });
  expect(project.cli(["init", "--yes"]).stdout).toContain("Nothing to change.");

  function run(script) {
    const { status, stdout, stderr } = project.exec("npm", ["run", "--silent", script], { env });
    return { passed: status === 0, output: stdout + stderr };
  }
  return {
    ...project,
    /** Gives the script's output. */
    accepts(script) {
      const result = run(script);
      expect(result).toEqual({ ...result, passed: true });
      return result.output;
    },
    rejects: (script, reason) => expect(run(script)).toEqual({ passed: false, output: expect.stringMatching(reason) }),
    replace: (file, from, to) => project.write({ [file]: project.read(file).replace(from, to) }),
    built: (folder) =>
      fs
        .readdirSync(project.path(folder), { recursive: true })
        .flatMap((file) => (file.endsWith(".js") ? [project.read(`${folder}/${file}`)] : []))
        .join("\n"),
  };
}

const startVite = (template) => start("create-vite", ["app", "--template", template, "--no-interactive"]);

function expectCompiled(code, expansion) {
  expect(code.includes("is a macro")).toBe(false);
  expect(expansion.test(code)).toBe(true);
}

test.each([
  ["react-ts", "src/main.tsx"],
  ["vanilla-ts", "src/main.ts"],
])("Vite's %s builds", (template, main) => {
  const app = startVite(template);
  app.write({ "src/steps.ts": STEPS });
  app.replace(main, /^/, `import { initials } from "./steps.ts";\nconsole.log(initials(location.href));\n`);
  app.accepts("build");
  expectCompiled(app.built("dist"), /\.charAt\(0\)\.toUpperCase\(\)\)\.join/);
  app.replace("src/steps.ts", "charAt", "toFixed");
  app.rejects("build", /steps\.ts\(7,10\).*'toFixed' does not exist on type 'string'/);
});

test("Vite's react-ts lints", () => {
  const app = startVite("react-ts");
  app.write({ "src/steps.ts": STEPS });
  expect(app.accepts("lint")).not.toContain("steps.ts");
  app.write({ "src/wrong.ts": UNUSED_STEP });
  app.rejects("lint", /no-compile-error/);
});

test("Vite's vue-ts builds", () => {
  const app = startVite("vue-ts");
  app.write({
    "src/App.vue": `<script setup lang="ts">\n${SCRIPT}\n</script>\n<template>{{ title.join("-") }}</template>\n`,
  });
  app.accepts("build");
  expectCompiled(app.built("dist"), /\.trim\(\)\.split\(/);
  app.replace("src/App.vue", "above.trim", "above.toFixed");
  app.rejects("build", /App\.vue\(4,.*'toFixed' does not exist on type 'string'/);
});

test("Vite's svelte-ts builds and checks", () => {
  const app = startVite("svelte-ts");
  app.write({ "src/App.svelte": `<script lang="ts">\n${SCRIPT}\n</script>\n<p>{title.join("-")}</p>\n` });
  app.accepts("build");
  expectCompiled(app.built("dist"), /\.trim\(\)\.split\(/);
  app.accepts("check");
  app.replace("src/App.svelte", "above.trim", "above.toFixed");
  app.rejects("check", /'toFixed' does not exist on type 'string'/);
});

test("SvelteKit builds, tests, lints and formats", () => {
  const addOns = ["--add", "prettier", "eslint", "vitest=usages:unit"];
  const app = start("sv", ["create", "app", "--template", "minimal", "--types", "ts", ...addOns, "--no-install"]);
  const tall = "thread(\n\t\ttitle,\n\t\tinitials(above)\n\t);";
  app.write({
    "src/lib/steps.ts": STEPS,
    "src/lib/steps.spec.ts": `import { expect, test } from "vitest";
      import { initials } from "./steps";
      test("initials", () => expect(initials("a b")).toBe("AB"));`,
    "src/routes/+page.svelte": `<script lang="ts">
      import { thread, above } from "above-below";
      import { initials } from "$lib/steps";
      const title = "a b";
      const short = ${tall}
    </script><p>{short}</p>`,
  });
  app.accepts("format");
  expect(app.read("src/routes/+page.svelte")).toContain(tall);
  app.accepts("build");
  expectCompiled(app.built(".svelte-kit/output/server"), /\.charAt\(0\)\.toUpperCase\(\)/);
  for (const script of ["test", "lint"]) app.accepts(script);

  app.replace("src/lib/steps.ts", "toUpperCase", "toLowerCase");
  app.rejects("test", /expected 'ab' to be 'AB'/);
  app.write({ "src/wrong.ts": UNUSED_STEP.replaceAll('"', "'") });
  app.rejects("lint", /above-below\/no-compile-error/);
});

test("Next.js's template is wrapped", () => {
  const args = ["app", "--ts", "--eslint", "--app", "--yes", "--skip-install", "--disable-git"];
  const app = start("create-next-app", args, { link: false });
  expect(app.read("next.config.ts")).toMatch(
    /^import withAboveBelow [^]*\nexport default withAboveBelow\(nextConfig\);\n$/,
  );
  expect(app.read("eslint.config.mjs")).toContain("\n  aboveBelow.configs.recommended,\n]);");
  expect(JSON.parse(app.read("package.json")).scripts.build).toBe("next build");
});

const SORTER = "@ianvs/prettier-plugin-sort-imports";

test.each([
  ["prettier", [SORTER, "above-below/prettier"]],
  ["prettier-3.3", ["above-below/prettier", SORTER]],
  ["prettier-3.3", ["above-below/prettier"]],
])("%s formats with %j", (version, plugins) => {
  const steps = "thread(\n  b,\n  above.c,\n);\n";
  const files = { ".prettierrc": { plugins }, "a.ts": `import { thread, above } from "above-below";\n${steps}` };
  const packages = [
    ["prettier", installed(version)],
    [SORTER, installed(SORTER)],
  ];
  const { stdout } = makeProject(files, { packages }).node([installed(version, "bin/prettier.cjs"), "a.ts"]);
  expect(stdout).toContain(steps);
  expect(stdout).toContain(plugins.includes(SORTER) ? "{ above, thread }" : "{ thread, above }");
});
