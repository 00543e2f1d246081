// `vue-tsc` is `tsc` itself, with its `createProgram` wrapped by Volar. This goes between the two.
import type * as ts from "typescript";
import { declareForVue } from "../../components/index.js";
import {
  divertWarnings,
  formatClassic,
  isDeclaration,
  overTwins,
  Refusal,
  type CreateProgram,
  type TypeScript,
} from "../../ts-host/index.js";
import { nothingChecked } from "../check/round.js";
import { translateScript } from "./translate.js";

type CreatePlugins = (typescript: TypeScript, options: ts.CreateProgramOptions) => unknown;

interface Volar {
  proxyCreateProgram(typescript: TypeScript, original: CreateProgram, create: CreatePlugins): CreateProgram;
}

export function attachToVue(load: NodeJS.Require, onUse: () => void): void {
  let volar: Volar;
  try {
    volar = load("@volar/typescript/lib/node/proxyCreateProgram");
  } catch {
    throw new Refusal("This version of vue-tsc is not supported. Install version 3.");
  }
  const { proxyCreateProgram } = volar;
  volar.proxyCreateProgram = (typescript, original, create) => {
    onUse();
    guardOutputs(typescript.sys);
    const createPlugins: CreatePlugins = (_, options) => create(seeingDefines(typescript), options);
    const withTwins = overTwins(typescript, original, (...args) => translateScript(typescript, ...args));
    const createProgram = proxyCreateProgram(typescript, withTwins, createPlugins);
    return (options) => {
      const {
        rootNames,
        projectReferences,
        options: { configFilePath },
      } = options;
      if (rootNames.length === 0 && projectReferences?.length) console.error(nothingChecked(String(configFilePath)));
      const program = createProgram(options);
      divertWarnings(typescript, program, (it) => typescript.sys.write(formatClassic(typescript, [it], false)));
      return program;
    };
  };
}

function seeingDefines(typescript: TypeScript): TypeScript {
  const createSourceFile: TypeScript["createSourceFile"] = (...args) =>
    declareForVue(typescript, typescript.createSourceFile(...args));
  return new Proxy(typescript, {
    get: (target, key) => (key === "createSourceFile" ? createSourceFile : Reflect.get(target, key)),
  });
}

/**
 * A twin is not fit to run, so only declarations are written. Build information is not read either: plain
 * `vue-tsc` may have left some that calls a project sound.
 */
function guardOutputs(sys: ts.System): void {
  const { readFile, writeFile } = sys;
  sys.readFile = (path, encoding) => {
    const text = readFile(path, encoding);
    const isBuildInfo =
      !!text && /^\{"(?:fileNames|program|root)":/.test(text) && /"version":"[^"]+"\}$/.test(text.slice(-80));
    return isBuildInfo || path.endsWith(".tsbuildinfo") ? undefined : text;
  };
  sys.writeFile = (fileName, text, hasMark) => {
    if (isDeclaration(fileName)) writeFile(fileName, text, hasMark);
  };
}
