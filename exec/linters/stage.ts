// Runs the linter in the mirror.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, lstatSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import type { Readable } from "node:stream";
import type { Mirror } from "./mirror.js";
import { Columns } from "./report.js";

export interface Output {
  status: number;
  stdout: string;
  stderr: string;
}

export class Interruption extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super(signal);
  }
}

export class Stage {
  constructor(
    readonly mirror: Mirror,
    readonly command: string[],
    /** Its reason is a signal. */
    readonly stop: AbortSignal,
  ) {}

  /** The paths in `args` and in the output are the project's. */
  async run(args: string[], env: NodeJS.ProcessEnv = {}): Promise<Output> {
    if (this.stop.aborted) throw new Interruption(this.stop.reason);
    const cwd = this.mirror.inside(".");
    const variables: NodeJS.ProcessEnv = { ...process.env, ...env, PWD: cwd };
    variables.BIOME_CONFIG_PATH &&= this.#moved(variables.BIOME_CONFIG_PATH);
    const [program, ...rest] = [...this.command, ...args.map((arg) => this.#moved(arg))];
    const child = spawn(program!, rest, { cwd, env: variables, stdio: ["ignore", "pipe", "pipe"] });
    const kill = (): unknown => child.kill(this.stop.reason);
    this.stop.addEventListener("abort", kill);
    const textOf = async (stream: Readable) => this.mirror.outside(Buffer.concat(await stream.toArray()).toString());
    const ending = [once(child, "close"), textOf(child.stdout), textOf(child.stderr)] as const;
    const [[status, signal], stdout, stderr] = await Promise.all(ending);
    this.stop.removeEventListener("abort", kill);
    if (signal || this.stop.aborted) throw new Interruption(this.stop.reason ?? signal);
    return { status, stdout, stderr };
  }

  /** Gives a reader of the files as they are now, which reads each once. */
  reader(unit: Columns["unit"]): (path: string) => Columns {
    const known = new Map<string, Columns>();
    return (path) => {
      if (!known.has(path)) known.set(path, new Columns(this.#textOf(path), unit));
      return known.get(path)!;
    };
  }

  #textOf(path: string): string {
    try {
      return this.mirror.read(path);
    } catch {
      // The report says that it cannot be read.
      return "";
    }
  }

  /** `/a/b` and `--config=/a/b` would lead out of the mirror. */
  #moved(arg: string): string {
    const [, flag = "", path = ""] = /^(--?[\w-]+=)?(.*)$/s.exec(arg)!;
    const isOutside = isAbsolute(path) && !path.startsWith(this.mirror.folder) && existsSync(path);
    return isOutside ? flag + this.mirror.inside(fileAt(path)) : arg;
  }
}

const realPaths = new Map<string, string>();

/** The file that a path in an argument or a report means. */
export function fileAt(path: string): string {
  // Node reads `link/../a` as `a`. Except on Windows, the system follows the link first.
  const goesUp = sep === "/" && path.includes("..") && existsSync(path);
  return goesUp ? realpathSync.native(path) : realPathOf(resolve(path));
}

/** `realpathSync` would look at each folder again for each file. */
function realPathOf(path: string): string {
  if (!realPaths.has(path)) {
    const inRealFolder = dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
    realPaths.set(path, isLink(inRealFolder) && existsSync(path) ? realpathSync(path) : inRealFolder);
  }
  return realPaths.get(path)!;
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}
