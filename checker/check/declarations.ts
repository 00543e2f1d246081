// Writes the declaration files of `--emitDeclarationOnly`.
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { writeWhole } from "../../host/write.js";
import { finishDeclaration, isDeclaration, type Options, type Output, type Sources } from "../../ts-host/index.js";

/** Build information is left out, since it would tell `tsc` that its own outputs are up to date. */
export function writeDeclarations(outputs: Output[], sources: Sources, { emitBOM }: Options): void {
  for (const output of outputs.filter(({ fileName }) => isDeclaration(fileName))) {
    const mark = emitBOM && !output.fileName.endsWith(".map") ? "\ufeff" : "";
    mkdirSync(dirname(output.fileName), { recursive: true });
    writeWhole(output.fileName, mark + finishDeclaration(output, sources.find).replace(/^\ufeff/, ""));
  }
}
