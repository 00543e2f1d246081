// Finds unfinished JSX by its look. A wrong guess costs only time, since the parser judges each repair.

export interface Tag {
  name: string;
  /** Where its name ends. */
  end: number;
}

/** The tags that `text` opens and does not close, in their order. */
export function unclosedTags(text: string): Tag[] {
  const open: Tag[] = [];
  const skipped: Tag[] = [];
  for (const match of text.matchAll(/<\/([\w$.:-]*)\s*>|(?<![\w$])<([a-z_$][\w$.:-]*|(?=>))|\/>/gi)) {
    const [whole, closing, opening] = match;
    if (opening !== undefined) open.push({ name: opening, end: match.index + whole.length });
    else if (closing === undefined) open.pop();
    else {
      const index = open.findLastIndex(({ name }) => name === closing);
      if (index >= 0) skipped.push(...open.splice(index).slice(1));
    }
  }
  return [...skipped, ...open].sort((a, b) => a.end - b.end);
}

/** Where the end of a tag's element may belong: on its own line, or after the lines that are indented under it. */
export function endsOf(text: string, { end }: Tag): number[] {
  const lineStart = text.lastIndexOf("\n", end - 1) + 1;
  const indent = /^[ \t]*/.exec(text.slice(lineStart, end))![0];
  const rest = text.slice(end);
  const line = /^.*/.exec(rest)![0];
  const block = new RegExp(`^.*(?:\\s*\\n${indent}(?:[ \\t]+\\S|>).*)*`).exec(rest)![0];
  const beforeClosers = (part: string): number[] => [
    part.replace(/[\s;,]*$/, "").length,
    part.search(/<\/|$/),
    part.replace(/[\s;,)}]*$/, "").length,
  ];
  return [...beforeClosers(block), ...beforeClosers(line), 0].map((length) => end + length);
}
