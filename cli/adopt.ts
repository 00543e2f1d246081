// `above-below adopt`
import { resolve } from "node:path";
import { rewriteScripts } from "../components/index.js";
import { shownPath } from "../host/source-error.js";
import {
  adoptChecked,
  adoptSource,
  hasTypes,
  type Adopted,
  type Options,
  type Rewrite,
  type Steering,
} from "../refactor/index.js";
import { COMPONENT_NAME, DECLARATION_NAME, SCRIPT_NAME } from "../text/file-kinds.js";
import { Lines } from "../text/lines.js";
import { examineBuilds } from "./adopting/builds.js";
import { counted } from "../text/words.js";
import { readArguments, rewriteFiles, type Change, type Placer } from "./rewriting/index.js";
import { keepOriginals } from "./rewriting/originals.js";
import { askTypeScript } from "./rewriting/types/index.js";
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
  /** Why a whole file is left, or what became of each of its scripts. */
  const results = new Map<string, string | Adopted[]>();
  const steering: Steering = { kinds, takesAll: all, explains: explain };
  // The lines around a component's script are blank in its text.
  const asking = (file: string, context: number): Steering =>
    asker ? { ...steering, objectTo: (rewrite, source) => asker.objectTo(file, rewrite, source, context) } : steering;

  const adoptFile = (source: string, options: Options, steering: Steering): string => {
    const file = options.filename;
    const scripts: Adopted[] = [];
    results.set(file, scripts);
    const adoptScript = (text: string, own: Options): string => {
      scripts.push(adoptSource(text, own, steering));
      return scripts.at(-1)!.code;
    };
    if (!COMPONENT_NAME.test(file)) return adoptScript(source, options);
    // A script in an Astro page's markup may be left as it is by the build.
    return rewriteScripts(source, file, (text, filename, expand, component) =>
      component ? adoptScript(text, { ...options, filename, expand, component }) : text,
    );
  };
  return rewriteFiles(request, {
    command: "adopt",
    files: new RegExp(`${SCRIPT_NAME.source}|${COMPONENT_NAME.source}`),
    isInteractive: interactive,
    onObstacle: "skip",
    onWritten: keepOriginals,
    rewrite(source, options) {
      const file = options.filename;
      const isMade = NOT_SOURCE.test(file) || GENERATED.test(source.slice(0, 1000));
      const reason = isMade ? "It is generated, minified or only declarations" : unseen.get(resolve(file));
      if (reason) {
        results.set(file, reason);
        return source;
      }
      const code = adoptFile(source, options, { ...steering, checksTypes: !COMPONENT_NAME.test(file) });
      // Otherwise each file's results would hold its whole text.
      if (code === source && !explain) results.delete(file);
      return code;
    },
    // So far it has made all that it might. Now TypeScript has its say, and then the user.
    async review(changes, progress) {
      const others = await askTypeScript(changes, progress, (files, check) => {
        const steered = files.map((it) => {
          const [whole] = results.get(it.options.filename) as Adopted[];
          return { ...it, whole: whole!, steering: asking(it.options.filename, 3) };
        });
        const adopted = adoptChecked(steered, check, shownPath);
        for (const { file, change } of files) {
          change.after = adopted.get(file)!.code;
          results.set(change.options.filename, [adopted.get(file)!]);
        }
      });
      // Unchecked, typed code gets no `define`, and `--explain` says so.
      const mayDiffer = ({ before, options }: Change): boolean =>
        hasTypes(before, options) &&
        (!!explain || (results.get(options.filename) as Adopted[]).some(({ defines }) => defines > 0));
      for (const change of others.filter((it) => asker || mayDiffer(it))) {
        const file = change.options.filename;
        change.after = adoptFile(change.before, change.options, asking(file, COMPONENT_NAME.test(file) ? 0 : 3));
      }
    },
    remarks: (place) => (explain ? [...results].flatMap(([file, result]) => reasonsIn(file, result, place)) : []),
    tally(changes) {
      const scripts = changes.flatMap(({ options }) => results.get(options.filename) as Adopted[]);
      const sum = (key: "threads" | "defines") => scripts.reduce((all, it) => all + it[key], 0);
      return `${counted(sum("threads"), "thread")} and ${counted(sum("defines"), "variable")} with \`define\``;
    },
  });
}

function reasonsIn(file: string, result: string | Adopted[], place: Placer): string[] {
  if (typeof result === "string") return [`${file}: ${result}.`];
  return result.flatMap(({ code, skipped }) => {
    const lines = new Lines(code);
    return skipped.map(({ start, reason }) => `${place(file, lines.at(start))}: ${reason}`);
  });
}

function kindNamed(name: string): Rewrite["kind"] {
  const kind = KINDS.find((it) => it === name || `${it}s` === name);
  if (!kind) throw new UsageError(`\`--only\` takes ${KINDS.join(", ")}, and not '${name}'.`);
  return kind;
}
