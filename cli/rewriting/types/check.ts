// Gives the refactorings a project's TypeScript, over texts that are not written yet.
import { dirname, isAbsolute, relative } from "node:path";
import type { Check, Checked } from "../../../refactor/index.js";
import type { Range } from "../../../text/range.js";
import { cachedTranslate, Disk, isDeclaration, Sources, withSlashes, type Translate } from "../../../ts-host/index.js";
import {
  importsPackage,
  mapDiagnostics,
  mapSemanticDiagnostics,
  toTwin,
  translate,
  untranslated,
  withoutMarkers,
  type Twin,
} from "../../../twin/index.js";
import type { Opened } from "./projects.js";

/** The errors of `stricter` projects count too. `onCheck` hears of each round before it starts. */
export function checkFor(opened: Opened, stricter: Opened[], onCheck: () => void): Check {
  const ofDisk = cachedTranslate(dirname(opened.project.configFile!));
  // Few texts change from one round to the next, and none of them is worth a place in the cache on disk.
  const latest = new Map<string, Twin>();
  const twinOf = (file: string, text: string): Twin => {
    if (latest.get(file)?.source !== text)
      latest.set(file, (importsPackage(text) && translate(text, file)) || untranslated(text));
    return latest.get(file)!;
  };
  return (texts, by) => {
    onCheck();
    const twins = [...texts].map(
      ([file, text]) => [file, by === "tsc" ? untranslated(text) : twinOf(file, text)] as const,
    );
    const [own, ...others] = [opened, ...stricter].map((it) => open(it, new Drafts(ofDisk, new Map(twins))));
    return others.length > 0 ? withErrorsOf(others, own!) : own!;
  };
}

function withErrorsOf(others: Checked[], own: Checked): Checked {
  return {
    ...own,
    diagnostics(files) {
      // The others may not hold all of those files.
      const all = [...others.flatMap((it) => it.diagnostics()), ...own.diagnostics(files)];
      return [...new Map(all.map((it) => [`${it.file} ${it.start} ${it.end} ${it.code}`, it])).values()];
    },
    close() {
      for (const checked of [own, ...others]) checked.close();
    },
  };
}

/** Every version of TypeScript reads a twin in place of its file, so a text without macros is given as its own twin. */
class Drafts extends Sources {
  constructor(ofDisk: Translate, drafts: Map<string, Twin>) {
    super(ofDisk, new Disk());
    for (const [file, twin] of drafts) this.twins.set(file, twin);
  }

  override add(filename: string, source: string): string {
    return this.find(filename)?.text ?? super.add(filename, source);
  }
}

function open({ compiler, project, declares }: Opened, sources: Sources): Checked {
  let program: ReturnType<typeof compiler.createProgram> | undefined = compiler.createProgram(project, sources, true);
  const { find } = sources;
  const leaders = new Map<string, ReturnType<typeof twinRanges>>();
  return {
    diagnostics(files) {
      const found = [
        ...mapDiagnostics(program!.diagnostics("syntactic"), find),
        ...mapSemanticDiagnostics(program!.diagnostics("semantic", files), find),
        ...(declares ? mapDiagnostics(program!.diagnostics("declaration", files), find) : []),
      ];
      return found.flatMap(({ fileName: file, pos: start, end, code, text: message, category }) =>
        file ? { file, start, end, code, message, isWarning: category === 0 } : [],
      );
    },
    declarations(files) {
      const outputs = program!.declarations(files).filter((it) => isDeclaration(it.fileName) && it.sources[0]);
      return new Map(outputs.map(({ sources: [file], text }) => [file!, text]));
    },
    typesAt(file, ranges) {
      if (!leaders.has(file)) leaders.set(file, twinRanges(find(file)!));
      const inTwin = ranges.map(leaders.get(file)!);
      const found = program!
        .typesAt(
          file,
          inTwin.filter((it) => !!it),
        )
        .values();
      return inTwin.map((range) => {
        const types = range && found.next().value;
        return (
          types && { own: spelled(types.own, file), expected: () => spelled(types.expected() ?? "", file) || undefined }
        );
      });
    },
    close() {
      program?.close();
      program = undefined;
    },
  };
}

const STRETCH = 256;

/** A step or a hole is where the twin says. Any other code has been copied. */
function twinRanges(twin: Twin): (range: Range) => Range | undefined {
  if (twin.text === twin.source) return (range) => range;
  const forms = new Map(
    twin.typed
      .filter(({ returns }) => !returns)
      .reverse()
      .map(({ start, end, from, to }) => [`${start} ${end}`, { start: from, end: to }]),
  );
  // `toTwin` looks through all the segments that it is given.
  const stretches: Twin["segments"][] = [];
  for (const segment of twin.segments.filter(({ kind }) => kind === "copy" || kind === "name" || kind === "hole")) {
    for (let at = Math.floor(segment.start / STRETCH); at <= segment.end / STRETCH; at++)
      (stretches[at] ??= []).push(segment);
  }
  const lead = (position: number, side: "before" | "after") =>
    toTwin({ ...twin, segments: stretches[Math.floor(position / STRETCH)] ?? [] }, position, side);
  return (range) => {
    const [start, end] = [lead(range.start, "after"), lead(range.end, "before")];
    return forms.get(`${range.start} ${range.end}`) ?? (start! < end! ? { start: start!, end: end! } : undefined);
  };
}

/** `import("/app/src/user").User` becomes `import("./user.js").User`, and a path in a package that package's name. */
function spelled(type: string, file: string): string {
  return withoutMarkers(type).replace(/\bimport\("([^"]+)"(?:, \{.*?\} \})?\)/g, (whole, path: string) => {
    if (!isAbsolute(path)) return whole;
    const name = /^.*\/node_modules\/(?:@types\/)?((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1];
    const near = withSlashes(relative(dirname(file), path)).replace(/^(?!\.\.\/)/, "./");
    return `import("${name ?? (/\.[cm]?js$/.test(near) ? near : `${near}.js`)}")`;
  });
}
