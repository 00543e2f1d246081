// A project of published TypeScript, rxjs's source, with macros in some of its files. As published, it is its own nested twin.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { load, type Rewriter } from "../libraries/shared.js";
import { root, writeWorkFile } from "../workspace.js";

const SOURCE = join(root, "node_modules/rxjs/src");

/** How many files have macros. `all` leaves out those with no code to rewrite, such as a list of exports. */
export type Share = "none" | "fifth" | "all";

export interface Options {
  /** The dependency to install as `typescript`. */
  typescript?: "typescript-5" | "typescript" | "typescript-7";
  /** Added to the project's own. */
  compilerOptions?: object;
  /** For a larger project: the source is repeated in `src/copy-1` and so on. */
  copies?: number;
}

export interface Published {
  folder: string;
  /** From the folder, as in `src/index.ts`. */
  files: string[];
  /** The files to edit: those that have macros, or in the nested twin those that have them in a `fifth`. */
  rewritten: string[];
  /** The whole paths of the files that have macros. */
  withMacros: string[];
  /** Such as "rxjs's source (250 files, 21,000 lines), with 300 threads and 60 defines in 50 files". */
  description: string;
}

/** rxjs's own, but for those that TypeScript 7 has dropped. */
const COMPILER_OPTIONS = {
  strict: true,
  noImplicitReturns: true,
  stripInternal: true,
  lib: ["esnext", "dom"],
  target: "es2022",
  module: "preserve",
  types: [],
  skipLibCheck: true,
  rootDir: "src",
};

const JOB = `range(1, 100)
  .pipe(
    filter((n) => n % 2 === 0),
    groupBy((n) => n % 3),
    mergeMap((group) => group.pipe(reduce((sum, n) => sum + n, 0))),
    toArray(),
    map((sums) => sums.join()),
  )
  .subscribe((text) => console.log(text));
`;
/** What `src/main.ts` prints, after it has loaded every module. */
export const MAIN_PRINTS = "850,884,816\n";

interface File {
  name: string;
  nested: string;
  withMacros?: { text: string; threads: number; defines: number };
}

let known: File[] | undefined;

/** Writes it to the folder `name` of the workspace, with this package and TypeScript linked into its node_modules. */
export function writePublished(name: string, share: Share, options: Options = {}): Published {
  const { typescript = "typescript", compilerOptions, copies = 1 } = options;
  const all = (known ??= readFiles());
  const candidates = all.filter((it) => it.withMacros);
  const count = share === "all" ? candidates.length : Math.round(all.length / 5);
  const chosen = Array.from({ length: count }, (_, n) => candidates[Math.floor((n * candidates.length) / count)]!);
  const changed = new Set(share === "none" ? [] : chosen);

  const write = (file: string, text: string) => writeWorkFile(`${name}/${file}`, text);
  const homes = Array.from({ length: copies }, (_, n) => (n === 0 ? "src" : `src/copy-${n}`));
  const pathsOf = (files: File[]) => homes.flatMap((home) => files.map((it) => `${home}/${it.name}`));
  for (const home of homes) {
    for (const file of all) write(`${home}/${file.name}`, changed.has(file) ? file.withMacros!.text : file.nested);
  }
  write("src/main.ts", mainOf(all));
  write("package.json", JSON.stringify({ type: "module" }));
  const config = { compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions }, include: ["src"] };
  const folder = dirname(write("tsconfig.json", JSON.stringify(config)));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(root, "node_modules", typescript), join(folder, "node_modules/typescript"), "junction");
  symlinkSync(root, join(folder, "node_modules/above-below"), "junction");

  const total = (files: Iterable<File>, of: (file: File) => number) =>
    ([...files].reduce((sum, file) => sum + of(file), 0) * copies).toLocaleString("en");
  const size = `${total(all, () => 1)} files, ${total(all, (it) => it.nested.split("\n").length)} lines`;
  const [threads, defines] = (["threads", "defines"] as const).map((key) =>
    total(changed, (it) => it.withMacros![key]),
  );
  const macros = `, with ${threads} threads and ${defines} defines in ${total(changed, () => 1)} files`;
  const description = `rxjs's source (${size})${share === "none" ? "" : macros}`;
  const withMacros = pathsOf([...changed]).map((path) => join(folder, path));
  return { folder, files: pathsOf(all), rewritten: pathsOf(chosen), withMacros, description };
}

/** It leaves out the lists of exports, which name types as if they were values. Only a type checker can compile that. */
function mainOf(files: File[]): string {
  const imports = files.flatMap(({ name }) => {
    const used = /\/(filter|groupBy|map|mergeMap|range|reduce|toArray)\.ts$/.exec(name)?.[1];
    return name.startsWith("internal/") ? `import ${used ? `{ ${used} } from ` : ""}"./${name.slice(0, -3)}";\n` : [];
  });
  return `${imports.join("")}\n${JOB}`;
}

function readFiles(): File[] {
  const names = readdirSync(SOURCE, { recursive: true, encoding: "utf8" }).map((it) => it.replaceAll("\\", "/"));
  // rxjs leaves `umd.ts` out of its own builds.
  const own = names.filter((name) => name.endsWith(".ts") && name !== "internal/umd.ts").sort();
  return own.map((name) => {
    // This one type is older than TypeScript 5.7, and an error since.
    const nested = readFileSync(join(SOURCE, name), "utf8").replace(
      "| ArrayBufferView;",
      "| ArrayBufferView<ArrayBuffer>;",
    );
    return { name, nested, withMacros: rewrite(nested) };
  });
}

/** As in the section `libraries`, every chain, call and constant that can be is rewritten: far more than `adopt` would. */
function rewrite(source: string): File["withMacros"] {
  const { code, made } = (load("./rewriter/index.js") as Rewriter).rewriteTyped(source);
  const count = (...forms: string[]) => forms.reduce((sum, form) => sum + (made[form] ?? 0), 0);
  const [threads, defines] = [count("thread", "argument step", "block thread"), count("define")];
  if (threads + defines === 0) return undefined;
  // The rewriter imports every macro, on the last line.
  const [, body, list] = /^([^]*)\nimport \{ (.*) \} from "above-below";\n$/.exec(code)!;
  const mentions = (text: string, name: string) => text.split(/[^\w$]+/).filter((word) => word === name).length;
  const used = list!.split(", ").flatMap((specifier) => {
    const [macro, local] = specifier.split(" as ") as [string, string];
    return mentions(body!, local) === mentions(source, local) ? [] : macro === local ? macro : specifier;
  });
  return { text: `import { ${used.join(", ")} } from "above-below";\n${body}`, threads, defines };
}
