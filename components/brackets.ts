// Finds where JavaScript that is embedded in markup ends, without parsing it.

const COMMENT = String.raw`//.*|/\*[^]*?\*/`;
const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;
/** A slash starts a regular expression where no operand comes before it. */
const REGEX = String.raw`/(?<=(?:[(,=:[!&|?;]|=>|\breturn)\s*/)(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+/`;

/** The offset of the first `closer` after `start` that is not inside a literal, a comment or braces. */
export function endOfCode(text: string, start: number, closer: "}" | "---"): number | undefined {
  const inCode = new RegExp(`${COMMENT}|${STRING}|${REGEX}|[{}\`]|---`, "g");
  const inTemplate = /\\[^]|`|\$\{/g;
  const open: string[] = [];
  for (let at = start; ;) {
    const isQuoted = open.at(-1) === "`";
    const pattern = isQuoted ? inTemplate : inCode;
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return undefined;
    const [token] = match;
    // A fence at the start of a line also ends code that has left a brace open, so that the parser can say so.
    const isFence = token === "---" && text[match.index - 1] === "\n";
    if (token === closer && (open.length === 0 || isFence)) return match.index;
    if (token === "}" || (token === "`" && isQuoted)) open.pop();
    else if (token === "{" || token === "${" || token === "`") open.push(token);
    at = pattern.lastIndex;
  }
}
