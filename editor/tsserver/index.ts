// The editor plugin: `"plugins": [{ "name": "above-below/typescript" }]`.
import type * as ts from "typescript";
import type { TypeScript } from "../../ts-host/index.js";
import { amongPlugins } from "./plugins.js";
import { withTwins } from "./service.js";

function create(ts: TypeScript, info: ts.server.PluginCreateInfo): ts.LanguageService {
  return amongPlugins(info, (service) => withTwins(ts, service, info.languageServiceHost));
}

/** For tsserver to call. The types are loose so that the declarations need no particular TypeScript. */
function plugin({ typescript }: { typescript: object }): object {
  return { create: (info) => create(typescript as TypeScript, info) } satisfies ts.server.PluginModule;
}

export = plugin;
