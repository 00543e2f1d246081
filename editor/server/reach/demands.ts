/** Stands for all of a module's exports. */
export const ALL = "*";

/** The need for the types of some of a module's exports. */
export interface Demand {
  specifier: string;
  names: string[];
}

/** It only looks ahead, since a match in a comment or a string must not swallow a true one. */
const SPECIFIER = /\b(from|import|require|path\s*=)(?=(?:[\s(]|\/\*.*?\*\/|\/\/.*\n)*["'`]([^"'`\n]+)["'`])/g;

/** All that a text may need of other modules, and usually a little more. It need not parse. */
export function demandsOf(text: string): Demand[] {
  let done = 0;
  return Array.from(text.matchAll(SPECIFIER), ({ 0: whole, 1: keyword, 2: specifier, index }) => {
    const clause = text.slice(done, index + whole.length);
    const isInComment = /\/[/*]|^\s*\*/.test(clause.slice(clause.lastIndexOf("\n") + 1));
    if (!isInComment) done = index + whole.length;
    const isNamed = keyword === "from" && !/\*[\s/]*(?:as|from)\b|["']\s*as\b/.test(clause);
    const names = isNamed ? ["default", ...new Set(clause.match(/[\p{ID_Continue}$]+/gu))] : [ALL];
    return { specifier: specifier!, names };
  });
}

/** Whether other files may use its types without importing it. */
export function mayBeGlobal(text: string): boolean {
  return /\bdeclare\s+(?:global|module)\b/.test(text) || !/^(?:import\b(?!\s*\()|export\b)/m.test(text);
}
