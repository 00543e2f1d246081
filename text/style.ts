// A file's habits, which new code follows. They are told by counting, and where a file shows none they are Prettier's.

/** Enough characters to tell a habit from a slip. */
const SAMPLE = 12_000;

/** Lines that could end in a semicolon and do not: `const a = 1`, the `})` of a call, the `}` of `a = {`. */
const BARE_LINES = [
  /^[ \t]*(?!export (?:default |async |abstract )*(?:function|class|interface|enum)\b)(?:const|let|var|return|import|export|throw|module\.exports)\b(?=[ \t]*\S)(?=(.*))\1(?<=[\w)\]}'"`][ \t]*)/,
  /^[}\]]\)+$/,
  /^(?:\S.*=|export default) [{[]\r?\n(?:(?:[ \t].*)?\r?\n)*[}\]]$/,
];

/** Each habit is looked for when it is first asked for. */
export class Style {
  readonly #source: string;
  #known: Partial<Record<"code" | keyof Style, string>> = {};

  constructor(source: string) {
    this.#source = source;
  }

  get lineEnd(): string {
    const ends = (): string[] =>
      (this.#source.includes("\r") && this.#source.slice(0, SAMPLE).match(/\r\n?|\n/g)) || [];
    return (this.#known.lineEnd ??= commonest(ends()) ?? "\n");
  }

  /** One level: what a line after an opening bracket adds, or else the first indentation that there is. */
  get indent(): string {
    const afterBracket = /^([ \t]*)\S(?:.*[{([>])?(?<=[{([>])[ \t]*(?=[\r\n]+\1([ \t]+)\S)/gm;
    return (this.#known.indent ??=
      commonest(Array.from(this.#code.matchAll(afterBracket), (match) => match[2]!)) ??
      /^(?:\t| +(?=\S))/m.exec(this.#code)?.[0] ??
      "  ");
  }

  get quote(): string {
    const single = (): number =>
      this.#lead(/(?:from |require\()'/, /(?:from |require\()"/) || this.#lead(/[\s([]'.*?'/, /[\s([]".*?"/);
    return (this.#known.quote ??= single() > 0 ? "'" : '"');
  }

  get semicolon(): string {
    const bare = (): number => BARE_LINES.reduce((sum, line) => sum + this.#count(line), 0);
    return (this.#known.semicolon ??= bare() > this.#count(/;[ \t]*(?:\/\/.*)?$/) ? "" : ";");
  }

  /** What follows the last of several arguments or members that each have a line. */
  get lastComma(): string {
    const without = (): number =>
      this.#lead(/[\w)\]}'"`][ \t]*[\r\n]\s*\)(?!\s*\{)/, /,[ \t]*[\r\n]\s*\)/) ||
      this.#lead(/: .*[\w)\]}'"`][ \t]*[\r\n]\s*\}/, /,[ \t]*[\r\n]\s*[}\]]/) ||
      this.#count(/^[ \t]*var /);
    return (this.#known.lastComma ??= without() > 0 ? "" : ",");
  }

  /** What stands inside the braces of an import. */
  get padding(): string {
    const tight = (): number => this.#lead(/\b(?:import|export|const|let) \{\w/, /\b(?:import|export|const|let) \{ \w/);
    return (this.#known.padding ??= tight() > 0 ? "" : " ");
  }

  /** The start of the file, without the comments that have lines of their own. */
  get #code(): string {
    const comments = /^[ \t]*(?:\/\*[^*]*(?:\*(?!\/)[^*]*)*(?:\*\/)?|\/\/.*)/gm;
    return (this.#known.code ??= this.#source
      .slice(0, 4 * SAMPLE)
      .replace(comments, "")
      .slice(0, SAMPLE));
  }

  #count(pattern: RegExp): number {
    return this.#code.match(new RegExp(pattern, "gm"))?.length ?? 0;
  }

  /** How much more often the first pattern occurs than the second. */
  #lead(one: RegExp, other: RegExp): number {
    return this.#count(one) - this.#count(other);
  }
}

function commonest(items: string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
