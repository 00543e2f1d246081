// Decides, without loading a parser, which files may need a twin.

/** Stricter than `mentionsPackage`, since a file that passes is reported if Babel cannot parse it. */
export function importsPackage(source: string): boolean {
  return findSpecifier(source) !== undefined;
}

/** Where the package's name first stands as in an import, at its opening quote. */
export function findSpecifier(source: string): number | undefined {
  if (!source.includes("above-below")) return undefined;
  for (const { index } of source.matchAll(/["'`]above-below(?=["'`])/g)) if (mayEndImport(source, index)) return index;
  return undefined;
}

/** Whether `from`, `(` or a comment comes before the quote. It looks back one line at most, so a file takes linear time. */
function mayEndImport(source: string, quote: number): boolean {
  let end = quote;
  while (end > 0 && /\s/.test(source[end - 1]!)) end--;
  if (["from", "(", "*/"].some((text) => source.endsWith(text, end))) return true;
  const lineEnd = /[\n\r\u2028\u2029]/;
  if (!lineEnd.test(source.slice(end, quote))) return false;
  let start = end;
  while (start > 0 && !lineEnd.test(source[start - 1]!)) start--;
  return source.slice(start, end).includes("//");
}
