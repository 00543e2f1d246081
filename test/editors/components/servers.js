// Starts each framework's language servers as an editor does, in a project that `init` has set up.
const fs = require("node:fs");
const path = require("node:path");
const { setTimeout: pause } = require("node:timers/promises");
const { startClient } = require("../../editor/client.js");
const { makeProject } = require("../../support/project.js");

const CAPABILITIES = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["source.organizeImports"] } } },
    publishDiagnostics: {},
    hover: { contentFormat: ["markdown"] },
    rename: { prepareSupport: true },
  },
};

/** With the packages of the folder `end`, but for those that belong to an editor's extension. */
function setUpProject(end, files, names) {
  const installed = (...parts) => path.join(__dirname, end, "node_modules", ...parts);
  const packages = ["typescript", ...names].map((name) => [name, installed(name)]);
  const devDependencies = Object.fromEntries(["above-below", "typescript", ...names].map((name) => [name, "*"]));
  const project = makeProject({ "package.json": { type: "module", devDependencies }, ...files }, { packages });
  const { status, stdout } = project.cli(["init", "--yes"]);
  expect([status, stdout]).toEqual([0, expect.not.stringContaining("Left for you")]);
  return { ...project, installed, setting: (key) => JSON.parse(project.read(".vscode/settings.json"))[key] };
}

/** Adds `problems`, which waits for the errors and warnings of a file to be the `expected` ones, and gives the last. */
function start(project, args, initializationOptions, env) {
  const client = startClient(project, { args, capabilities: CAPABILITIES, initializationOptions, env });
  async function problems(name, text, expected) {
    const from = client.heard.length;
    const { uri } = await client.open(name, text);
    const isReport = ({ method, params }) => method === "textDocument/publishDiagnostics" && params.uri === uri;
    let found;
    for (const end = Date.now() + 90_000; String(found) !== String(expected) && Date.now() < end; await pause(20)) {
      found = client.heard
        .slice(from)
        .findLast(isReport)
        ?.params.diagnostics.filter(({ severity }) => severity <= 2)
        .map(({ range: { start }, code }) => `${name}:${start.line + 1}:${start.character + 1} ${code}`)
        .sort();
    }
    return found;
  }
  async function stop() {
    await client.request("shutdown");
    await client.notify("exit").catch(() => {});
    await client.exited;
  }
  return { ...client, problems, stop };
}

/** tsserver behind a language server, with `plugins` as an editor's own. */
function startTypeScript(project, plugins) {
  const client = start(project, [project.installed("typescript-language-server/lib/cli.mjs"), "--stdio"], {
    disableAutomaticTypingAcquisition: true,
    tsserver: { path: project.path("node_modules/typescript/lib/tsserver.js"), useSyntaxServer: "never" },
    plugins: [
      // tsserver looks for the project's plugins beside its real folder, and here it is linked.
      { name: "", location: project.folder },
      ...plugins.map((name) => ({ name, location: project.installed(".."), languages: ["vue"] })),
    ],
  });
  const ask = async (...args) =>
    (await client.request("workspace/executeCommand", { command: "typescript.tsserverRequest", arguments: args }))
      ?.body;
  /** Its own reports come in parts, so it is asked. */
  async function problems(name, text) {
    const { uri } = await client.open(name, text);
    const body = await ask("semanticDiagnosticsSync", { file: uri });
    return body.map(({ start, code }) => `${name}:${start.line}:${start.offset} ${code}`).sort();
  }
  return { ...client, ask, problems };
}

/** It has the editor carry its questions to tsserver. */
function startVue(project, typescript) {
  const client = start(project, [project.installed("@vue/language-server/bin/vue-language-server.js"), "--stdio"]);
  client.listen("tsserver/request", async ([id, ...question]) => {
    await client.notify("tsserver/response", [id, await typescript.ask(...question)]);
  });
  return client;
}

const withCommand = (project, command) => [project.bin, "lsp", "--with", command, "--stdio"];

/** `asVsCode` starts a server as the framework's extension does with the project's settings. */
const FRAMEWORKS = {
  vue: {
    packages: () => ["vue"],
    plugin: "@vue/typescript-plugin",
  },
  svelte: {
    packages: () => ["svelte"],
    plugin: "typescript-svelte-plugin",
    start(project, asVsCode) {
      const stock = project.installed("svelte-language-server/bin/server.js");
      const args = [...project.setting("svelte.language-server.runtime-args"), stock, "--stdio"];
      const env = { ...process.env, PATH: project.installed(".bin") };
      return asVsCode ? start(project, args) : start(project, withCommand(project, "svelteserver"), {}, env);
    },
  },
  astro: {
    packages: (asVsCode) => ["astro", asVsCode ? "@astrojs/check" : "@astrojs/language-server"],
    plugin: "@astrojs/ts-plugin",
    start(project, asVsCode) {
      const script = require.resolve(project.path(project.setting("astro.language-server.ls-path")));
      const tsdk = fs.realpathSync(project.path("node_modules/typescript/lib"));
      return start(project, asVsCode ? [script, "--stdio"] : withCommand(project, "astro-ls"), {
        typescript: { tsdk },
      });
    },
  },
};

module.exports = { FRAMEWORKS, setUpProject, startTypeScript, startVue };
