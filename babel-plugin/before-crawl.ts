// Babel crawls a file's scopes before it calls any plugin, and a tree that is expanded later needs a second crawl.
// `parserOverride` comes earlier, but is also called for `babel.parse`, whose caller must get the source's tree.
import type { TransformOptions } from "@babel/core";

/** Between parsing and crawling, a transform looks for an input map: Babel 7 reads the first, and 8 the second. */
const READ_NEXT = ["inputSourceMap", "sourceMaps"] as const;

/**
 * To be called after parsing. Runs `action` when Babel goes on to transform the tree, and never if it only parses.
 * That order is no promise of Babel's, so the caller must be ready for `action` not to run. Gives a way to cancel it.
 */
export function beforeCrawl(options: TransformOptions, action: () => void): () => void {
  const saved = READ_NEXT.map((key) => [key, Object.getOwnPropertyDescriptor(options, key)] as const);
  function cancel(): void {
    for (const [key, property] of saved.splice(0)) {
      if (property) Object.defineProperty(options, key, property);
      else delete options[key];
    }
  }
  for (const key of READ_NEXT) {
    const get = (): unknown => (cancel(), action(), options[key]);
    const set = (value: never): void => (cancel(), void (options[key] = value));
    Object.defineProperty(options, key, { configurable: true, get, set });
  }
  return cancel;
}
