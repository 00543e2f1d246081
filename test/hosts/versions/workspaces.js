// One `init` sets up a workspace that a real package manager has installed from the tarball.
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { makeProject, ROOT } = require("../../support/project.js");
const { MAIN, TYPESCRIPT } = require("./both-ends.js");
const { NEW_NODE, NEWEST } = require("./project.js");

const VUE = `<script setup lang="ts">\n${MAIN}</script>\n`;
const MANAGERS = {
  npm: { install: "npm install --prefer-offline --no-audit --no-fund", runIn: "npm run -s build" },
  pnpm: {
    install: "pnpm install --prefer-offline",
    runIn: "pnpm -s build",
    files: { "pnpm-workspace.yaml": "packages:\n  - packages/*\n" },
  },
  bun: { install: "bun install --linker isolated", runIn: "bun run --silent build" },
  "yarn, with Plug'n'Play": {
    install: "yarn install --no-immutable",
    runIn: "yarn build",
    init: "yarn above-below",
    isPnp: true,
  },
};

function workspaceCases() {
  let tarball, registry;
  beforeAll(() => {
    const { folder } = makeProject({}, { self: false });
    const npm = (...args) => execFileSync("npm", args, { cwd: ROOT, encoding: "utf8" }).trim();
    tarball = path.join(
      folder,
      npm("pack", "--silent", "--ignore-scripts", "--pack-destination", folder).split("\n").at(-1),
    );
    registry = npm("config", "get", "registry");
  });

  test.each(Object.entries(MANAGERS))(
    "%s",
    (_, { install, runIn, init = "node_modules/.bin/above-below", files, isPnp }) => {
      const typescript = "~6.0.3";
      const project = makeProject(
        {
          "package.json": {
            private: true,
            workspaces: ["packages/*"],
            devDependencies: { "above-below": "file:./ours.tgz" },
          },
          "ours.tgz": fs.readFileSync(tarball),
          "rollup.base.mjs": `export default { input: "main.js", output: { dir: "dist" } };\n`,
          "packages/app/package.json": {
            name: "app",
            type: "module",
            scripts: { build: "rollup -c --silent && node dist/main.js" },
            devDependencies: { rollup: "2.79.2" },
          },
          "packages/app/rollup.config.mjs": `export { default } from "../../rollup.base.mjs";\n`,
          "packages/app/main.js": MAIN,
          "packages/lib/package.json": {
            name: "lib",
            type: "module",
            scripts: { build: "tsc && node dist/index.js", check: "vue-tsc --noEmit", lint: "oxlint src" },
            devDependencies: { typescript, ...(isPnp && { vue: "^3.5.0", "vue-tsc": "^3.4.4", oxlint: "^1.98.0" }) },
          },
          ...Object.fromEntries(
            Object.entries({ ...TYPESCRIPT, "src/A.vue": VUE }).map(([file, text]) => [`packages/lib/${file}`, text]),
          ),
          ...files,
        },
        { self: false },
      );
      const env = {
        PATH: [path.join(NEWEST, "node_modules/.bin"), NEW_NODE, process.env.PATH].join(path.delimiter),
        NPM_CONFIG_REGISTRY: registry,
        // Yarn reads none of npm's settings.
        YARN_NPM_REGISTRY_SERVER: registry,
        YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
        YARN_ENABLE_TELEMETRY: "0",
      };
      function run(line, folder = ".") {
        const { status, stdout, stderr } = project.exec("sh", ["-c", line], {
          cwd: project.path(folder),
          env,
          timeout: 280_000,
        });
        return `${stdout}${stderr}exit ${status}`;
      }
      expect(run(install)).toMatch(/exit 0$/);
      expect(run(`${init} init --yes`)).toMatch(/The project can ship macros\.\n[^]*exit 0$/);
      for (const name of ["app", "lib"]) expect(run(runIn, `packages/${name}`)).toMatch(/^size 2\n[^]*exit 0$/m);
      if (!isPnp) return;
      expect(run("yarn lint", "packages/lib")).toMatch(/exit 0$/);
      project.write({ "packages/lib/src/A.vue": VUE.replace("above.split", "above.toFixed") });
      expect(run("yarn check", "packages/lib").match(/error.*/g)).toEqual([
        expect.stringContaining("'toFixed' does not exist"),
      ]);
    },
  );
}

module.exports = { workspaceCases };
