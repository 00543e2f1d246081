import { writeFileSync } from "node:fs";
import { basename } from "node:path";
import type * as lsp from "vscode-languageserver-protocol";
import { pathOf, uriOf } from "../paths.js";
import { failed } from "../errors.js";
import type { Features, Request } from "../request.js";

export const SHOW_EXPANSION = "above-below.showExpansion";

/** Writes the expansion of an open document to a temporary file, and asks the editor to show that. */
async function execute(request: Request, params: lsp.ExecuteCommandParams): Promise<unknown> {
  if (params.command !== SHOW_EXPANSION) return request.ask(params);
  const { documents, client } = request.services;
  const document = documents.opened.get(pathOf(String(params.arguments?.[0])));
  if (!document) throw failed(`${SHOW_EXPANSION} takes the URI of an open document.`);
  const { transform, CompileError } = await import("../../../compiler/index.js");
  let text: string;
  try {
    text = transform(document.text, { filename: basename(document.filename) })?.code ?? document.text;
  } catch (error) {
    throw CompileError.is(error) ? failed(error.message) : error;
  }
  const path = documents.scratch.pathFor("expansion", document.filename);
  writeFileSync(path, text);
  const uri = uriOf(path);
  if (client.capabilities.window?.showDocument?.support) {
    await client.ask("window/showDocument", { uri, takeFocus: false });
  }
  return { uri, text };
}

export const expansionFeatures: Features = { "workspace/executeCommand": execute };
