// Finds a component's own scripts. One that is quoted, commented out or shown as an example is not among them.
import { frameworkOf, holdsScripts, isLanguage, type Framework } from "../text/file-kinds.js";
import type { Range } from "../text/range.js";
import { endOfCode } from "./brackets.js";

/** The range is that of its content. */
export interface Script extends Range {
  /** A file name whose extension tells its language. */
  language: string;
  attributes: Map<string, string>;
}

const HOLDS_TEXT = ["script", "style", "textarea", "title"];

export function findScripts(text: string, framework: Framework): Script[] {
  return framework === "astro" ? frontmatter(text) : scriptElements(text, framework);
}

/** The scripts in an HTML or Astro page, from `offset` on. They are scanned as Svelte is: HTML with `{code}`. */
export function pageScripts(page: string, offset = 0): Script[] {
  const scripts = scriptElements(page.slice(offset), "svelte");
  return scripts.map((script) => ({ ...script, start: script.start + offset, end: script.end + offset }));
}

/** The `<script>` elements of an HTML or Astro page. Other files have none. */
export function scriptsOfPage(text: string, filename: string): Script[] {
  // HTML's names have no case. To Astro, `<Script>` is a component.
  if (filename.endsWith(".html")) return pageScripts(text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase()));
  if (frameworkOf(filename) !== "astro") return [];
  // Astro reads its scripts as TypeScript.
  return pageScripts(text, frontmatter(text)[0]?.end).map((script) => ({ ...script, language: "script.ts" }));
}

/** Each place where macros can stand: the scripts of a component or page, or all of any other file. */
export function allScripts(text: string, filename: string): Omit<Script, "attributes">[] {
  if (!holdsScripts(filename)) return [{ start: 0, end: text.length, language: filename }];
  const framework = frameworkOf(filename);
  return [...(framework ? findScripts(text, framework) : []), ...scriptsOfPage(text, filename)];
}

/** Astro hands over a page's `<script>` elements later, as modules of their own. */
function frontmatter(text: string): Script[] {
  const start = /^\s*(?:<!--(?:(?!-->)[^])*-->\s*)*---/.exec(text)?.[0].length;
  const end = start && endOfCode(text, start, "---");
  return start && end ? [{ start, end, language: "script.ts", attributes: new Map() }] : [];
}

function scriptElements(text: string, framework: Framework): Script[] {
  const isVue = framework === "vue";
  const expression = isVue ? String.raw`\{\{(?:(?!\n</template)[^])*?\}\}` : String.raw`\{`;
  const tokens = new RegExp(String.raw`<!--[^]*?-->|<(/?)([a-zA-Z][^\s/>]*)|${expression}`, "g");
  // The scripts inside this element belong to the page.
  const container = isVue ? "template" : "svelte:head";
  const scripts: Script[] = [];
  let depth = 0;
  for (let match; (match = tokens.exec(text));) {
    const [token, slash, name] = match;
    if (token === "{") tokens.lastIndex = endOfCode(text, tokens.lastIndex, "}") ?? tokens.lastIndex;
    if (!name) continue;
    const start = endOfTag(text, tokens.lastIndex, !isVue && name !== "script");
    const attributes = attributesOf(text.slice(tokens.lastIndex, start - 1));
    tokens.lastIndex = start;
    if (text[start - 2] === "/") continue;
    const holdsTags = depth > 0 || (attributes.get("lang") ?? "html") === "html";
    if (name === container && holdsTags) depth += slash ? -1 : 1;
    else if (!slash && (HOLDS_TEXT.includes(name) || (isVue && depth === 0))) {
      const end = text.indexOf(`</${name}`, start);
      if (end < 0) break;
      const language = name === "script" && depth === 0 && languageOf(attributes);
      if (language) scripts.push({ start, end, language, attributes });
      tokens.lastIndex = end + 2;
    }
  }
  return scripts;
}

/** The offset after the tag's `>`. */
function endOfTag(text: string, from: number, hasExpressions: boolean): number {
  let quote: string | undefined;
  for (let at = from; at < text.length; at++) {
    const char = text[at];
    if (char === "{" && hasExpressions) at = endOfCode(text, at + 1, "}") ?? at;
    else if (quote) quote = char === quote ? undefined : quote;
    else if (char === '"' || char === "'") quote = char;
    else if (char === ">") return at + 1;
  }
  return text.length;
}

function attributesOf(text: string): Map<string, string> {
  const matches = text.matchAll(/([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g);
  return new Map([...matches].map(([, name, double, single, bare]) => [name!, double ?? single ?? bare ?? ""]));
}

/** `undefined` for data, such as JSON, and for other languages. */
function languageOf(attributes: Map<string, string>): string | undefined {
  const name = attributes.get("lang") ?? attributes.get("type") ?? "js";
  if (isLanguage(name)) return `script.${name}`;
  if (name.endsWith("typescript")) return "script.ts";
  return /(?:^module|javascript)$/.test(name) ? "script.js" : undefined;
}
