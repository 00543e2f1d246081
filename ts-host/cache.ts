// Keeps twins between runs. Loading Babel's parser alone takes about as long as a whole run of TypeScript 7.
import { Expansions } from "../expansions/index.js";
import { mayHaveMacros, type Translate } from "./sources.js";

export function cachedTranslate(projectFolder: string): Translate {
  const expansions = new Expansions(projectFolder);
  return (source, filename) => (mayHaveMacros(filename, source) ? expansions.twin(source, filename) : undefined);
}
