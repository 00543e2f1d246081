// What VS Code's tsserver loads for every project. It hands over to the project's own plugin, if there is one.
import { dirname, isAbsolute } from "node:path";
import type * as ts from "typescript";
import type * as Compiler from "../../integrations/compiler.js";
import { pluginsOf } from "../../ts-host/index.js";
import { loadEntry } from "./copy.js";
import { commandFor, type Requests } from "./requests.js";

const NOT_INSTALLED = "// This project does not have above-below. Run `npm install above-below`.";

function answerRequests({ session, project: { projectService } }: ts.server.PluginCreateInfo, tsserver: typeof ts) {
  function on<Name extends keyof Requests>(
    name: Name,
    answer: (project: ts.server.Project, file: string, args: Requests[Name]["args"]) => Requests[Name]["answer"],
  ): void {
    session?.addProtocolHandler(commandFor(name), ({ arguments: args }) => {
      const project = projectService.getDefaultProjectForFile(tsserver.server.toNormalizedPath(args.file), true);
      return { response: project && answer(project, args.file, args), responseRequired: true };
    });
  }

  on("stepTypes", (project, file, { start, length }) => {
    const preferences = { includeStepTypes: true } as ts.UserPreferences;
    return project.getLanguageService().provideInlayHints(file, { start, length }, preferences);
  });
  on("expansion", (project, file, { name, text }) => {
    const folder = isAbsolute(file) ? dirname(file) : project.getCurrentDirectory();
    const compiler = loadEntry<typeof Compiler>("compiler", folder);
    try {
      return compiler ? (compiler.transform(text, { filename: name })?.code ?? text) : NOT_INSTALLED;
    } catch (error) {
      return (error as Error).message.replace(/^/gm, "// ");
    }
  });
}

/**
 * The stock service, until the package is found. That may be later: after an install, or in a monorepo, when a
 * question names a file in the one package that has it.
 */
function serviceFor(info: ts.server.PluginCreateInfo, modules: { typescript: typeof ts }): ts.LanguageService {
  const create = (folder: string) =>
    loadEntry<ts.server.PluginModuleFactory>("typescript", folder)?.(modules).create(info);
  let own = create(info.project.getCurrentDirectory());
  if (own) return own;
  const service = { ...info.languageService };
  for (const name of Object.keys(service) as (keyof ts.LanguageService)[]) {
    if (typeof service[name] !== "function") continue;
    const method = (...args: unknown[]): unknown => {
      if (!own && typeof args[0] === "string" && isAbsolute(args[0])) own = create(dirname(args[0]));
      const target = own ?? info.languageService;
      return Reflect.apply(target[name]!, target, args);
    };
    Object.assign(service, { [name]: method });
  }
  return service;
}

/** A session's handlers serve all its projects, and adding one twice throws. */
const answered = new WeakSet<object>();

function plugin(modules: { typescript: typeof ts }): ts.server.PluginModule {
  return {
    create(info) {
      if (!answered.has(info.project.projectService)) answerRequests(info, modules.typescript);
      answered.add(info.project.projectService);
      // A project's own plugins are loaded first.
      const isLoaded = pluginsOf(info.project).includes("above-below/typescript");
      const service = isLoaded ? info.languageService : serviceFor(info, modules);
      return {
        ...service,
        // VS Code asks for hints only if some kind of them is switched on, so the extension asks for those of steps.
        provideInlayHints: (file, span, preferences) =>
          service.provideInlayHints(file, span, { includeStepTypes: false, ...preferences } as ts.UserPreferences),
      };
    },
  };
}

export = plugin;
