// What VS Code's tsserver loads. It finds the plugin proper for each project.
import type * as ts from "typescript";
import { pluginsOf } from "../../ts-host/index.js";
import { loadEntry, STEP_TYPES } from "./copy.js";

const PLUGIN = "above-below/typescript";

function answerStepTypes({ session, project: { projectService } }: ts.server.PluginCreateInfo, tsserver: typeof ts) {
  const answer = ({ arguments: { file, start, length } }: ts.server.protocol.Request): ts.server.HandlerResponse => {
    const project = projectService.getDefaultProjectForFile(tsserver.server.toNormalizedPath(file), true);
    const preferences = { includeStepTypes: true } as ts.UserPreferences;
    const hints = project?.getLanguageService().provideInlayHints(file, { start, length }, preferences);
    return { response: hints ?? [], responseRequired: true };
  };
  try {
    session?.addProtocolHandler(STEP_TYPES, answer);
  } catch {
    // It was added for another project, and serves them all.
  }
}

function plugin(modules: { typescript: typeof ts }): ts.server.PluginModule {
  return {
    create(info) {
      answerStepTypes(info, modules.typescript);
      // A project's own plugins are loaded first.
      const service = pluginsOf(info.project).includes(PLUGIN)
        ? info.languageService
        : loadEntry<ts.server.PluginModuleFactory>(
            "typescript",
            info.project.getCurrentDirectory(),
          )(modules).create(info);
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
