// Asks the server of TypeScript 7.1 in its protocol, `typescript/proto`, without the package's API. Loading that takes a
// sixth of a small project's check, and it waits for each answer, so the server could not work while twins are made.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { APIMethodInfo as Methods } from "typescript-7/proto" with { "resolution-mode": "import" };
import { GETTERS } from "../compiler.js";
import type { Installation } from "../installation.js";
import { Channel } from "./channel.js";
import { executableOf } from "./package.js";
import type { Opened, Server } from "./server.js";

type Ask = <Method extends keyof Methods>(
  method: Method,
  params: Methods[Method]["params"],
) => () => Methods[Method]["result"];

const [ONLY_SCRIPTS, ONLY_DECLARATIONS] = [1, 2];

/** Gives nothing for a release whose protocol has not been tested. It cannot tell types. */
export function directServer(installation: Installation): Server | undefined {
  if (!/^7\.1\.\d+$/.test(installation.version)) return undefined;
  const executable = executableOf(installation);
  const isCaseSensitive = !existsSync(executable.replace(/tsc$/, "TSC"));
  const args = ["--api", "--cwd", process.cwd(), `--useCaseSensitiveFileNames=${isCaseSensitive}`];
  // Nearly all that the server allocates stays in use, so it collects less often than Go would.
  const channel = Channel.open(executable, args, { GOGC: "400", ...process.env });
  if (!channel) return undefined;
  const ask: Ask = (method, params) => channel.ask(method, params);
  ask("initialize", null);
  return {
    runsAhead: true,
    parseCommandLine: (commandLine) => ask("parseCommandLine", { commandLine })(),
    parseConfigFile: (file) => ask("parseConfigFile", { file })(),
    readConfigFile: (file) => ask("readConfigFile", { file })(),
    parseJsonConfigFileContent: (json, options) => ask("parseJsonConfigFileContent", { json, ...options })(),
    open: (what, texts) => open(ask, what, texts),
    close: channel.close,
  };
}

function layerOf(texts: [string, string][]) {
  return { kind: "layer", files: Object.fromEntries(texts.map(([it, text]) => [resolve(it), text])) } as const;
}

function open(ask: Ask, ...[what, texts]: Parameters<Server["open"]>): Opened {
  const projects =
    "configFile" in what
      ? { openProjects: [what.configFile] }
      : { createPrograms: [{ rootFiles: what.rootFiles, compilerOptions: what.options }] };
  const created = ask("createSnapshot", { ...projects, fileSystem: layerOf(texts) });
  return opened(ask, created, () =>
    "configFile" in what ? what.configFile : created().operation.createdPrograms![0]!,
  );
}

function opened(ask: Ask, created: () => Methods["createSnapshot"]["result"], idOf: () => string): Opened {
  const handles = () => {
    const [{ snapshot, projects }, id] = [created(), idOf()];
    // The id of a configured project is its path, in lower case where the disk ignores case.
    const own = projects.find((it) => it.id === id) ?? projects.find((it) => it.id === id.toLowerCase());
    return { snapshot, project: own!.handle };
  };
  const answers = new Map<string, () => unknown>();
  /** A question that was asked ahead is not asked again. */
  const once = <Result>(key: unknown[], question: () => () => Result): (() => Result) => {
    const name = JSON.stringify(key);
    return (answers.get(name) ?? answers.set(name, question()).get(name)) as () => Result;
  };
  const diagnostics = (kind: keyof typeof GETTERS, only?: string[]) => {
    const files = kind === "semantic" || kind === "declaration" ? only : undefined;
    return once([kind, files], () => ask(GETTERS[kind], { ...handles(), files }));
  };
  const emit = (emitOnly: number) => once([emitOnly], () => ask("emitToString", { ...handles(), emitOnly }));
  return {
    fileNames: () => ask("getSourceFileNames", handles())() ?? [],
    startChecking(declares) {
      if (diagnostics("syntactic")()?.length) return;
      for (const kind of ["options", "global", "semantic"] as const) diagnostics(kind);
      if (declares) diagnostics("declaration");
      if (declares) emit(ONLY_DECLARATIONS);
    },
    diagnostics: (kind, only) => diagnostics(kind, only)() ?? [],
    declarations: (files) =>
      (files ? ask("getDeclarationEmit", { ...handles(), files }) : emit(ONLY_DECLARATIONS))().outputFiles,
    scripts: () => emit(ONLY_SCRIPTS)().outputFiles,
    typesAt() {
      throw new Error("This compiler was loaded for a command, and tells no types.");
    },
    update(texts) {
      const changes = { ensurePrograms: true, fileSystem: layerOf(texts) } as const;
      const updated = ask("updateSnapshot", { snapshot: created().snapshot, changes });
      // The answer lists only the projects that the server has made anew.
      return updated().projects.length === created().projects.length ? opened(ask, updated, idOf) : undefined;
    },
    close: () => void ask("release", { snapshot: created().snapshot }),
  };
}
