// What both the preload and the mirror have to say.
import { shownPath } from "../host/source-error.js";

export function whyLeftAlone(file: string): string {
  return (
    `above-below exec: ${shownPath(file)} was left alone. It has macros, and the tool saw only their expansion, ` +
    "which must not replace them. Run a tool that edits sources without `exec`. If the file is old output, delete it."
  );
}
