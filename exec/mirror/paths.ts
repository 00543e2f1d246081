// The way between the project's paths and the mirror's.
import { isUtf8 } from "node:buffer";
import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { Transform } from "node:stream";

const CLIMB = /(?:\.\.\/){3,}[^\s"'`]+/g;
const INLINE_MAP = /(sourceMappingURL=data:[^,\s]*;base64,)([\w+/=]+)/g;

/** `/home/me/app` is mirrored at `BASE/home/me/app`, so that `..` and the folder's name mean what they did. */
export class Paths {
  constructor(
    readonly base: string,
    readonly root: string,
  ) {}

  inMirror(path: string): string {
    return join(this.base, path.replace(/^(\w):/, "$1"));
  }

  isInProject(path: string): boolean {
    return (path + sep).startsWith(join(this.root, sep));
  }

  /** `--out=/home/me/app/dist` leads into the mirror too. */
  argument(text: string): string {
    const [first, ...rest] = text.split(this.root);
    const isWhole = (before: string, after: string) => !/[\w./-]$/.test(before) && !/^[\w.-]/.test(after);
    return rest.reduce(
      (done, next) => done + (isWhole(done, next) ? this.inMirror(this.root) : this.root) + next,
      first!,
    );
  }

  /** What a tool has written to the mirror of `file`, with the paths that it would have written to the project. */
  forProject(file: string, bytes: Buffer): Buffer {
    if (!isUtf8(bytes)) return bytes;
    const mend = (text: string) => this.#unmirror(text).replace(CLIMB, (path) => this.#direct(path, dirname(file)));
    const mendMap = (whole: string, start: string, base64: string) => {
      const map = Buffer.from(base64, "base64").toString();
      return mend(map) === map ? whole : start + Buffer.from(mend(map)).toString("base64");
    };
    return Buffer.from(mend(bytes.toString()).replace(INLINE_MAP, mendMap));
  }

  /** Passes bytes on at once, but for an end that may be the start of a path in the mirror. */
  outputFilter(): Transform {
    const base = Buffer.from(this.base).toString("latin1");
    let held = "";
    return new Transform({
      transform(chunk: Buffer, _, done) {
        const text = (held + chunk.toString("latin1")).replaceAll(base, "");
        let length = Math.min(text.length, base.length);
        while (!text.endsWith(base.slice(0, length))) length--;
        held = text.slice(text.length - length);
        done(null, Buffer.from(text.slice(0, text.length - length), "latin1"));
      },
      flush: (done) => done(null, Buffer.from(held, "latin1")),
    });
  }

  /** A tool follows a link out of the mirror, and then names its target as `../../../../home/me/app/node_modules/a`. */
  #direct(path: string, folder: string): string {
    for (const from of [folder, process.cwd()]) {
      const target = resolve(this.inMirror(from), path);
      if (!target.startsWith(this.base) && existsSync(target)) return relative(from, target).replaceAll(sep, "/");
    }
    return path;
  }

  #unmirror(text: string): string {
    return text.replaceAll(this.inMirror(this.root), () => this.root).replaceAll(this.base, "");
  }
}
