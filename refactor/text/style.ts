// A file's habits, told by counting. Where it shows none, they are Prettier's.

export interface Style {
  lineEnd: string;
  /** One level of indentation. */
  indent: string;
  quote: string;
  semicolon: string;
  /** What follows the last of several arguments that each have a line. */
  lastComma: string;
  /** What stands inside the braces of an import. */
  padding: string;
}

/** Enough to tell a habit by. */
const SAMPLE = 12_000;

export function styleOf(source: string): Style {
  const lineEnds = source.slice(0, SAMPLE).match(/\r\n?|\n/g) ?? [];
  const code = source.replace(/^[ \t]*(?:\/\*[^]*?\*\/|\/\/.*)/gm, "").slice(0, SAMPLE);
  const count = (pattern: RegExp) => code.match(pattern)?.length ?? 0;
  /** How much more often the first pattern occurs than the second. */
  const lead = (one: RegExp, other: RegExp) => count(one) - count(other);

  const single = lead(/(?:from |require\()'/g, /(?:from |require\()"/g) || lead(/[\s([]'.*?'/g, /[\s([]".*?"/g);
  const bare = lead(
    /^\s*(?!export (?:default |async |abstract )*(?:function|class|interface|enum)\b)(?:const|let|var|return|import|export|throw)\b.*[\w)\]}'"`][ \t]*$/gm,
    /;[ \t]*$/gm,
  );
  const noComma = lead(/[\w)\]}'"`]\s*[\r\n]\s*\)(?!\s*\{)/g, /,\s*[\r\n]\s*\)/g);
  const noListComma = lead(/: .*[\w)\]}'"`]\s*[\r\n]\s*\}/g, /,\s*[\r\n]\s*[}\]]/g);
  const tight = lead(/\b(?:import|export|const|let) \{\w/g, /\b(?:import|export|const|let) \{ \w/g);
  return {
    lineEnd: commonest(lineEnds) ?? "\n",
    indent: commonest(indentSteps(code)) ?? "  ",
    quote: single > 0 ? "'" : '"',
    semicolon: bare > 0 ? "" : ";",
    lastComma: (noComma || noListComma || count(/^\s*var /gm)) > 0 ? "" : ",",
    padding: tight > 0 ? "" : " ",
  };
}

/** What each line after an opening bracket adds to the indentation. */
function indentSteps(code: string): string[] {
  const pairs = code.matchAll(/^([ \t]*)\S(?:.*[{([>])?(?<=[{([>])[ \t]*(?=[\r\n]+\1([ \t]+)\S)/gm);
  return Array.from(pairs, (pair) => pair[2]!);
}

function commonest(items: string[]): string | undefined {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}
