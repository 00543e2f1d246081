// Keeps twins between runs. Loading Babel's parser alone takes about as long as a whole run of TypeScript 7.
import { Expansions } from "../expansions/index.js";
import { mayHaveMacros, type Translate } from "./sources.js";

export function cachedTranslate(projectFolder: string): Translate {
  // It is opened once TypeScript 7 has something to do.
  let expansions: Expansions | undefined;
  return (source, filename) =>
    mayHaveMacros(filename, source) ? (expansions ??= new Expansions(projectFolder)).twin(source, filename) : undefined;
}
