// From a source file to JavaScript that this Node can run.
import { withMapComment } from "../host/inline-map.js";
import { chainMaps } from "../host/chain-maps.js";
import { shownPath } from "../host/source-error.js";
import type { SourceMap } from "../text/source-map.js";
import { canMask, unmasked } from "../text/masks.js";
import { languageOf } from "../text/file-kinds.js";
import { expand } from "./expand.js";
import { isScript, lacksUsing, mayHaveDecorators } from "./files.js";
import { languageOptions, lower, lowerAsync } from "./lower.js";
import { chooseFormat, toCommonJS } from "./module-format.js";
import type { Loaded } from "./load.js";
import type { Format } from "./node.js";
import type { CompilerOptions } from "./tsconfig.js";

/** All that the result depends on. */
export interface Job {
  file: string;
  source: string;
  /** The source map that the file already has. */
  linkedMap: SourceMap | undefined;
  declared: Format | undefined;
  options: CompilerOptions;
  /** Whether an ES module is to become CommonJS. */
  converts: boolean;
  debugs: boolean;
}

export function transpile(job: Job): Loaded {
  const { code, warnings, lowering } = expandMacros(job);
  return finish(job, lowering ? lower(code, job.file, lowering) : code, warnings);
}

export async function transpileAsync(job: Job): Promise<Loaded> {
  const { code, warnings, lowering } = expandMacros(job);
  return finish(job, lowering ? await lowerAsync(code, job.file, lowering) : code, warnings);
}

function expandMacros({ file, source, linkedMap, options, debugs }: Job) {
  const expanded = expand(source, file, "the Node loader", debugs ? { masks: true } : undefined);
  const map = expanded ? chainMaps(expanded.map, linkedMap) : linkedMap;
  const code = map ? withMapComment(expanded?.code ?? source, JSON.stringify(map)) : source;
  const isReady = languageOf(file) === "js" && (isScript(code) || (expanded && isStandard(expanded.code)));
  return { code, warnings: expanded?.warnings ?? [], lowering: !isReady && languageOptions(source, file, options) };
}

function finish({ file, source, declared, options, converts, debugs }: Job, code: string, warnings: string[]): Loaded {
  if (options.emitDecoratorMetadata && /^var __decorateClass\d* =/m.test(code)) {
    warnings.push(`${shownPath(file)}: warning: Its decorators run without \`emitDecoratorMetadata\`.`);
  }

  const loaded = chooseFormat(code, source, file, declared);
  const named = (text: string): string => (debugs && canMask(source) ? unmasked(text) : text);
  if (converts && loaded.format === "module") return { format: "commonjs", code: named(toCommonJS(loaded.code, file)) };
  return { ...loaded, code: named(loaded.code), warnings };
}

/** Whether a module that the compiler has parsed is sure to have no JSX, decorator, `using` or `assert`. */
function isStandard(code: string): boolean {
  return !/<\/|\/>|\bassert\s*\{/.test(code) && !mayHaveDecorators(code) && !lacksUsing(code);
}
