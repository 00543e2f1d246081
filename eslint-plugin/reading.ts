import type { ParserOptions } from "@babel/parser";
import { parserOptions, readSource } from "../compiler/index.js";
import type * as view from "../compiler/view.js";
import { frameworkOf, isTypeScript } from "../text/file-kinds.js";
import { componentOf, type Component } from "./component.js";
import { outlineOf, type Outline } from "./outline.js";

/** That of a component is of its `module`. */
export type Reading = view.Reading & { component?: Component };

export type ParseError = SyntaxError & { loc: { line: number; column: number } };

/** Reads a file as the compiler would. Finding faults of syntax is left to ESLint's parser, as far as Babel can go on. */
export function tryReading(text: string, filename: string, errorRecovery = true): Reading | ParseError {
  const component = componentOf(text, filename);
  if (component) {
    const reading = tryReading(component.module, component.language, errorRecovery);
    return "model" in reading ? { ...reading, component } : reading;
  }
  // oxlint hands over the scripts of a component under its name, which does not tell their language.
  if (frameworkOf(filename)) {
    const asTypeScript = tryReading(text, `${filename}.ts`, errorRecovery);
    return "model" in asTypeScript ? asTypeScript : tryReading(text, `${filename}.tsx`, errorRecovery);
  }
  const attempt = (options?: ParserOptions): Reading | ParseError => {
    try {
      return readSource(text, filename, { errorRecovery, ...options });
    } catch (error) {
      if (error instanceof SyntaxError && "loc" in error) return error as ParseError;
      throw error;
    }
  };
  const reading = attempt();
  if ("model" in reading || isTypeScript(filename)) return reading;
  const flow = attempt({ plugins: [...(parserOptions(filename, text).plugins as []), "flow"] });
  return "model" in flow ? flow : reading;
}

export interface Read {
  /** The user's text, without the padding. */
  text: string;
  outline: Outline;
  component?: Component | undefined;
  /** Parses the text, unless that has been done. Few files need it. */
  read(): Reading;
}

/** `known` is the outline from the cache, which has one only for a text that parses. */
export function readFile(text: string, filename: string, known?: Outline): Read | ParseError {
  let reading: Reading | undefined;
  if (known) return { text, outline: known, read: () => (reading ??= tryReading(text, filename) as Reading) };
  const read = tryReading(text, filename);
  return "model" in read ? { text, outline: outlineOf(read), component: read.component, read: () => read } : read;
}
