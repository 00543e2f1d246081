// `above-below adopt`
import { resolve } from "node:path";
import { rewriteScripts } from "../components/index.js";
import { adoptSource, type Options, type Rewrite, type Steering } from "../refactor/index.js";
import { COMPONENT_NAME, DECLARATION_NAME, SCRIPT_NAME } from "../text/file-kinds.js";
import { Lines } from "../text/lines.js";
import { examineBuilds } from "./adopting/builds.js";
import { counted, readArguments, rewriteFiles } from "./rewriting/index.js";
import { keepOriginals } from "./rewriting/originals.js";
import { UsageError } from "./usage.js";

const FLAGS = {
  only: { type: "string", multiple: true },
  all: { type: "boolean" },
  explain: { type: "boolean" },
  interactive: { type: "boolean", short: "i" },
} as const;

const KINDS = ["calls", "callbacks", "providers", "define"] as const;

/** Declarations and minified code. */
const NOT_SOURCE = new RegExp(`${DECLARATION_NAME.source}|\\.min\\.[cm]?js$`);
const GENERATED = /@generated\b|\bDO NOT EDIT\b/;

export async function adopt(args: string[]): Promise<number> {
  const { values, ...request } = readArguments(args, FLAGS);
  if (request.paths.length === 0) throw new UsageError("`adopt` needs a file or folder.");
  const { only, all, explain, interactive } = values as { only?: string[] } & Record<
    "all" | "explain" | "interactive",
    true | undefined
  >;
  const kinds = only?.flatMap((list) => list.split(",")).map(kindNamed);
  const asker = interactive ? new (await import("./adopting/ask.js")).Asker() : undefined;
  const { unseen, warnings } = examineBuilds(request.paths);
  for (const warning of warnings) console.error(warning);
  const reasons: string[] = [];
  const made: { file: string; threads: number; defines: number }[] = [];

  const adoptScript = (file: string, text: string, options: Options): string => {
    const steering: Steering = { kinds, takesAll: all, explains: explain };
    // The lines around a component's script are blank in its text.
    if (asker)
      steering.objectTo = (rewrite, source) => asker.objectTo(file, rewrite, source, options.component ? 0 : 3);
    const adopted = adoptSource(text, options, steering);
    made.push({ file, threads: adopted.threads, defines: adopted.defines });
    const lines = new Lines(adopted.code);
    for (const { start, reason } of explain ? adopted.skipped : []) {
      const { line, character } = lines.at(start);
      reasons.push(`${file}:${line + 1}:${character + 1}: ${reason}`);
    }
    return adopted.code;
  };
  return rewriteFiles(request, {
    command: "adopt",
    files: new RegExp(`${SCRIPT_NAME.source}|${COMPONENT_NAME.source}`),
    isInteractive: interactive,
    onObstacle: "skip",
    onWritten: keepOriginals,
    rewrite(source, options) {
      const file = options.filename;
      if (NOT_SOURCE.test(file) || GENERATED.test(source.slice(0, 1000))) {
        if (explain) reasons.push(`${file}: It is generated, minified or only declarations.`);
        return source;
      }
      const hidden = unseen.get(resolve(file));
      if (hidden) {
        if (explain) reasons.push(`${file}: ${hidden}.`);
        return source;
      }
      if (!COMPONENT_NAME.test(file)) return adoptScript(file, source, options);
      // A script in an Astro page's markup may be left as it is by the build.
      return rewriteScripts(source, file, (text, filename, expand, component) =>
        component ? adoptScript(file, text, { ...options, filename, expand, component }) : text,
      );
    },
    remarks: () => reasons,
    tally(changes) {
      const files = new Set(changes.map(({ options }) => options.filename));
      const sum = (key: "threads" | "defines") => made.reduce((all, it) => all + (files.has(it.file) ? it[key] : 0), 0);
      return `${counted(sum("threads"), "thread")} and ${counted(sum("defines"), "variable")} with \`define\``;
    },
  });
}

function kindNamed(name: string): Rewrite["kind"] {
  const kind = KINDS.find((it) => it === name || `${it}s` === name);
  if (!kind) throw new UsageError(`\`--only\` takes ${KINDS.join(", ")}, and not '${name}'.`);
  return kind;
}
