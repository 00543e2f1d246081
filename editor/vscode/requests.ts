// What the extension asks of its plugin in tsserver. That process can read a Plug'n'Play project, and its own cannot.
export interface Requests {
  stepTypes: { args: { start: number; length: number }; answer: { position: number; text: string }[] };
  /** `name` gives the language, which an unsaved file's path does not. */
  expansion: { args: { name: string; text: string }; answer: string };
}

/** VS Code lets only names that start with `_` through. */
export function commandFor(request: keyof Requests): string {
  return `_aboveBelow.${request}`;
}
