// The servers of Svelte and Astro take no plugins. So the modules that they load are changed as they arrive.
import { createRequire } from "node:module";
import type * as ts from "typescript";
import type * as Components from "../../components/index.js";
import type { TypeScript } from "../../ts-host/index.js";
import { withTwins } from "../tsserver/service.js";

function changeTypeScript(typescript: TypeScript): Partial<TypeScript> {
  return {
    createLanguageService(host, registry, mode) {
      const service = typescript.createLanguageService(host, registry, mode);
      // The other modes know no types.
      return mode ? service : withProgram(withTwins(typescript, service, host));
    },
  };
}

/** Astro's server asks the program for a file's errors, and not the service. */
function withProgram(service: ts.LanguageService): ts.LanguageService {
  const views = new WeakMap<ts.Program, ts.Program>();
  const viewOf = (program: ts.Program): ts.Program => ({
    ...program,
    getSemanticDiagnostics: (file) =>
      (file ? [file] : program.getSourceFiles()).flatMap(({ fileName }) => service.getSemanticDiagnostics(fileName)),
    // The service counts these among the others.
    getDeclarationDiagnostics: () => [],
  });
  return {
    ...service,
    getProgram() {
      const program = service.getProgram();
      return program && (views.get(program) ?? views.set(program, viewOf(program)).get(program));
    },
  };
}

/** The server has Svelte compile each component for its warnings. */
function changeSvelte(svelte: Components.SvelteCompiler): Partial<Components.SvelteCompiler> {
  return {
    compile(source, options) {
      const { declareForSvelte } = module.require("../../components/index.js") as typeof Components;
      return svelte.compile(declareForSvelte(svelte, source), options);
    },
  };
}

const CHANGES = [
  { file: /[\\/]typescript\.js$/, has: "createLanguageService", change: changeTypeScript },
  { file: /[\\/]svelte[\\/]compiler(?:[\\/]index\.js|\.cjs)$/, has: "compile", change: changeSvelte },
];

/** To be called before the server is loaded. */
export function attachToServer(): void {
  const { extensions } = createRequire(__filename);
  const load = extensions[".js"];
  extensions[".js"] = (loaded, filename) => {
    load(loaded, filename);
    const { exports } = loaded;
    const found = CHANGES.find(({ file, has }) => file.test(filename) && exports?.[has]);
    if (!found) return;
    // A bundle's exports cannot be assigned.
    const copy = { ...exports, ...found.change(exports) };
    loaded.exports = exports.__esModule ? Object.defineProperty(copy, "__esModule", { value: true }) : copy;
  };
}
