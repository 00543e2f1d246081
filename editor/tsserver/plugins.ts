// Our place among tsserver's plugins. A framework's plugin turns a component into TypeScript and maps positions to and
// from that text. The twin is made of that text, so ours belongs beneath it: the one that is loaded first is.
import { types } from "node:util";
import type * as ts from "typescript";
import { pluginsOf } from "../../ts-host/index.js";

type Service = ts.LanguageService;

/** Shared by all copies of this package. */
const SERVED = Symbol.for("above-below.served");

export function amongPlugins(info: ts.server.PluginCreateInfo, withMacros: (service: Service) => Service): Service {
  const { project, languageService: service } = info;
  // Each time that tsconfig.json changes, tsserver stacks all plugins on the old ones.
  if (SERVED in project) return service;
  Object.defineProperty(project, SERVED, { value: true });
  const wrap = (stock: Service) => keepingHovers(stock, withMacros(stock));
  const earlier = types.isProxy(service) ? pluginsOf(project).join() : "";
  if (/vue|astro/.test(earlier)) return beneathVolar(service, wrap);
  return earlier.includes("svelte") ? overSvelte(service, wrap(service)) : wrap(service);
}

/**
 * In a template, Vue rewrites the hover of a `Ref<T>` as `T`, with the types of plain `tsc`. Where those differ from the
 * twin's, the hover stays as it is.
 */
function keepingHovers(stock: Service, own: Service): Service {
  const textOf = (info?: ts.QuickInfo) => info?.displayParts?.map(({ text }) => text).join("");
  return {
    ...own,
    getQuickInfoAtPosition(fileName, ...rest) {
      const info = own.getQuickInfoAtPosition(fileName, ...rest);
      if (!info || !fileName.endsWith(".vue")) return info;
      if (textOf(info) === textOf(stock.getQuickInfoAtPosition(fileName, ...rest))) return info;
      const { displayParts } = info;
      return Object.defineProperty(info, "displayParts", { enumerable: true, get: () => displayParts, set() {} });
    },
  };
}

/** Volar's proxies take each method at its first use, and let descriptors through to the service at the bottom. */
function beneathVolar(service: Service, wrap: (service: Service) => Service): Service {
  const bottom = Object.defineProperties({} as Service, Object.getOwnPropertyDescriptors(service));
  return Object.defineProperties(service, Object.getOwnPropertyDescriptors(wrap(bottom)));
}

/** Svelte's plugin has taken its methods already, and only it can map a place in a component. */
function overSvelte(stock: Service, own: Service): Service {
  const isComponent = ({ fileName }: { fileName?: string }) => !!fileName?.endsWith(".svelte");
  const leadsToComponent = (answer: unknown): boolean =>
    answer instanceof Object && (isComponent(answer) || Object.values(answer).some(leadsToComponent));
  const ask = (service: Service, name: keyof Service, args: unknown[]) => Reflect.apply(service[name]!, service, args);
  const service = { ...own };
  for (const name of PLACES) {
    service[name] = (...args: unknown[]) => {
      const answer = ask(own, name, args);
      return leadsToComponent(answer) ? ask(stock, name, args) : answer;
    };
  }
  service.findRenameLocations = (...args: unknown[]) => {
    const found: ts.RenameLocation[] | undefined = ask(own, "findRenameLocations", args);
    if (found?.some(isComponent)) throw new Error(WRONG_ORDER);
    return found;
  };
  return service;
}

const PLACES = [
  "findReferences",
  "getDefinitionAndBoundSpan",
  "getDefinitionAtPosition",
  "getImplementationAtPosition",
  "getReferencesAtPosition",
] as const;

const WRONG_ORDER =
  "A Svelte component uses this name. To rename it, list above-below/typescript before typescript-svelte-plugin in tsconfig.json.";
