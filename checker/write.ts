// Writes a project's outputs.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { hashOf, hashOfFile, type Output } from "../ts-host/index.js";
import { ERROR, type Diagnostic } from "../twin/index.js";

const COULD_NOT_WRITE = 5033;

/** In place, as `tsc` does: a tool that watches an output would lose sight of a file that is replaced. */
export function writeOutputs(outputs: Output[], onlyChanged: boolean): { written: string[]; failures: Diagnostic[] } {
  const [written, failures]: [string[], Diagnostic[]] = [[], []];
  for (const { fileName, text, sources } of outputs) {
    // Build information has no source, and its time tells when the project was built.
    if (onlyChanged && sources.length > 0 && hashOfFile(fileName) === hashOf(text)) continue;
    try {
      mkdirSync(dirname(fileName), { recursive: true });
      writeFileSync(fileName, text);
      written.push(fileName);
    } catch (error) {
      const text = `Could not write file '${fileName}': ${(error as Error).message}.`;
      failures.push({ pos: -1, end: -1, code: COULD_NOT_WRITE, category: ERROR, text });
    }
  }
  return { written, failures };
}
