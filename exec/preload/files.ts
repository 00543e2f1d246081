// Puts the view into `node:fs`. Streams and Node's own module loading go through these functions too.
import fs from "node:fs";
import { readIfFile } from "../project.js";
import { patch, patchFs, type Change } from "./patch.js";
import type { View } from "./view.js";

const { O_WRONLY, O_RDWR, O_APPEND, O_TRUNC, O_EXCL } = fs.constants;

/** Appending loses nothing. `wx` may follow a deletion, so it counts as replacing. */
function intentOf(flags: unknown): "read" | "append" | "replace" {
  if (typeof flags === "string") return flags.includes("a") ? "append" : /[w+]/.test(flags) ? "replace" : "read";
  if (typeof flags !== "number" || !(flags & (O_WRONLY | O_RDWR))) return "read";
  return flags & O_APPEND && !(flags & (O_TRUNC | O_EXCL)) ? "append" : "replace";
}

const flagOf = (options: unknown) => (options as { flag?: unknown } | undefined)?.flag;

export function patchReads(view: View): void {
  const redirect = ([path, ...rest]: unknown[]): Change => ({ args: [view.expansionPath(path) ?? path, ...rest] });
  patchFs("readFile", (args) => (intentOf(flagOf(args[1])) === "read" ? redirect(args) : undefined));
  patchFs("open", (args) => (intentOf(args[1]) === "read" ? redirect(args) : undefined));
  patch(fs, "openAsBlob", async (call, args) => call(...redirect(args).args!));

  // A server sends as many bytes as `stat` says.
  for (const name of ["stat", "lstat"]) {
    patchFs(name, ([path]) => (view.concerns(path) ? { after: (stats) => resize(stats, path) } : undefined));
  }

  function resize(result: unknown, path: unknown): void {
    const stats = result as fs.Stats | fs.BigIntStats | undefined;
    if (!stats?.isFile()) return;
    const { size: real } = stats;
    const set = (value: unknown) => void Object.defineProperty(stats, "size", { value, writable: true });
    const get = () => {
      const size = view.sizeOf(path) ?? real;
      set(typeof real === "bigint" ? BigInt(size) : size);
      return stats.size;
    };
    Object.defineProperty(stats, "size", { get, set });
  }
}

export function patchWrites(view: View): void {
  /** `writeFile` calls `open`, which cannot know that the contents were found to be safe. */
  let allowed: unknown;
  patchFs("open", ([path, flags]) => {
    if (intentOf(flags) === "replace" && path !== allowed) view.beforeWrite(path);
  });
  patchFs("writeFile", ([path, data, options]) => {
    const isKnown = typeof data === "string" || data instanceof Uint8Array;
    if (intentOf(flagOf(options)) === "append" && view.directly(() => exists(path))) return;
    view.beforeWrite(path, () => (isKnown ? Buffer.from(data) : undefined));
    allowed = path;
  });
  for (const name of ["writeFile", "writeFileSync"]) {
    patch(fs, name, (call, args) => {
      try {
        return call(...args);
      } finally {
        allowed = undefined;
      }
    });
  }
  patch(fs.promises, "writeFile", (call, args) => {
    const promise = call(...args);
    allowed = undefined;
    return promise;
  });
  for (const name of ["unlink", "rm", "rmdir"]) {
    patchFs(name, ([path, options]) => view.beforeRemove(path, (options as fs.RmOptions | undefined)?.recursive));
  }
  patchFs("truncate", ([path]) => view.beforeWrite(path));
  for (const name of ["rename", "link", "symlink"]) {
    patchFs(name, ([from, to]) => view.beforeWrite(to, () => readIfFile(from as string)));
  }
}

const exists = (path: unknown) => typeof path === "number" || fs.existsSync(path as string);

/** A copy is a read and a write. */
export function patchCopies(view: View): void {
  const prepare = (from: unknown, to: unknown) => {
    const expansion = view.expansionPath(from);
    view.beforeWrite(to, () => readIfFile(expansion ?? (from as string)));
    return expansion;
  };
  patchFs("copyFile", ([from, to, ...rest]) => ({ args: [prepare(from, to) ?? from, to, ...rest] }));

  // Some versions of Node copy trees natively. The filter still hears of each file.
  patchFs("cp", ([from, to, given]) => {
    const options = (given ?? {}) as fs.CopyOptions;
    const expansions = new Map<string, string>();
    const filter = (source: string, target: string) => {
      const decide = (isWanted: boolean) => {
        const isKept = options.force === false && fs.existsSync(target);
        const isLink = () => !options.dereference && fs.lstatSync(source).isSymbolicLink();
        const expansion = isWanted && !isKept && prepare(source, target);
        if (expansion && !isLink()) expansions.set(target, expansion);
        return isWanted;
      };
      const answer = options.filter ? options.filter(source, target) : true;
      return answer instanceof Promise ? answer.then(decide) : decide(answer);
    };
    const after = () => view.directly(() => expansions.forEach((copy, target) => fs.copyFileSync(copy, target)));
    return { args: [from, to, { ...options, filter }], after };
  });
}
