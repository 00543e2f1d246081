// The one place that uses ESLint's private methods. ESLint gives a file one processor, the last that is configured, and
// a framework's plugin needs its own. There is no public way to add a second, or to choose the rules for one block.
import type { Linter } from "eslint";
import type { SourceCode } from "./estree.js";
import type { Message } from "./places.js";

type RuleFilter = (rule: { ruleId: string; severity: number }) => boolean;

interface Options {
  filename?: string;
  ruleFilter?: RuleFilter;
}

interface Config {
  plugins?: Record<string, { meta?: object } | undefined>;
  rules?: Record<string, [severity: number, ...options: unknown[]]>;
  processor?: Linter.Processor | undefined;
}

interface PrivateLinter {
  getSourceCode(): SourceCode;
  _verifyWithFlatConfigArray(
    text: string | SourceCode,
    configs: { getConfig(filename: string): Config | undefined },
    options: Options,
    ...rest: unknown[]
  ): Message[];
  _verifyWithFlatConfigArrayAndWithoutProcessors(text: SourceCode, config: Config, options: Options): Message[];
}

/** ESLint's work on one file. */
export interface Run {
  filename: string;
  /** The one that the configuration gives the file. */
  processor: Linter.Processor | undefined;
  /** The rules that the configuration turns on. */
  ruleIds(): string[];
  /** Runs more rules on a text that has been parsed. */
  lint(sourceCode: SourceCode, ruleIds: ReadonlySet<string>): Message[];
}

export interface Takeover {
  processor: Linter.Processor;
  /** Whether a rule is to run on one of the processor's blocks. */
  runs(ruleId: string, block: SourceCode): boolean;
}

const LINTER_FILE = /[\\/]lib[\\/]linter[\\/]linter\.js$/;

/**
 * Gives a function that hooks into each ESLint that the process has loaded by then, and tells whether there are any and
 * all have these methods. `takeOver` is asked about every file whose configuration has a plugin with this `meta`, which
 * a copy such as that of `fixupPluginRules` keeps.
 */
export function createHook(meta: object, takeOver: (run: Run, text: string) => Takeover | undefined) {
  const hooked = new Set<object>();
  let hasFailed = false;

  function hook(prototype: PrivateLinter): void {
    const { _verifyWithFlatConfigArray: verify, _verifyWithFlatConfigArrayAndWithoutProcessors: lint } = prototype;
    if (typeof verify !== "function" || typeof lint !== "function") return void (hasFailed = true);
    hooked.add(prototype);
    prototype._verifyWithFlatConfigArray = function (text, configs, options, ...rest) {
      const { ruleFilter: isWanted = () => true } = options;
      const filename = options.filename || "__placeholder__.js";
      const config = configs.getConfig(filename);
      const asUsual = (): Message[] => verify.call(this, text, configs, options, ...rest);
      if (!config || !Object.values(config.plugins ?? {}).some((it) => it?.meta === meta)) return asUsual();
      const { processor } = config;
      const run: Run = {
        filename,
        processor,
        ruleIds: () => Object.entries(config.rules ?? {}).flatMap(([ruleId, [severity]]) => (severity ? ruleId : [])),
        lint: (sourceCode, ruleIds) =>
          lint
            .call(this, sourceCode, config, { ...options, filename, ruleFilter: ({ ruleId }) => ruleIds.has(ruleId) })
            .filter(({ ruleId }) => ruleId && ruleIds.has(ruleId)),
      };
      const takeover = takeOver(run, typeof text === "string" ? text : text.text);
      if (!takeover) return asUsual();
      // Other files share the configuration, so it has its own processor back as soon as ESLint has read ours.
      config.processor = {
        ...takeover.processor,
        preprocess: (...args) => ((config.processor = processor), takeover.processor.preprocess!(...args)),
      };
      const ruleFilter: RuleFilter = (rule) => isWanted(rule) && takeover.runs(rule.ruleId, this.getSourceCode());
      return verify.call(this, text, configs, { ...options, ruleFilter }, ...rest);
    };
  }

  return (): boolean => {
    for (const file of Object.keys(require.cache ?? {})) {
      if (!LINTER_FILE.test(file)) continue;
      const loaded = require.cache[file]?.exports as { Linter?: { prototype: PrivateLinter } } | undefined;
      const prototype = loaded?.Linter?.prototype;
      if (prototype && !hooked.has(prototype)) hook(prototype);
    }
    return hooked.size > 0 && !hasFailed;
  };
}
