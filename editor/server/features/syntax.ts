// What depends on syntax alone is asked about the user's own text.
import type { Features, Request } from "../request.js";

const METHODS = [
  "documentSymbol",
  "foldingRange",
  "selectionRange",
  "formatting",
  "rangeFormatting",
  "onTypeFormatting",
  "linkedEditingRange",
];

function askAsWritten(request: Request, params: object): unknown {
  return request.translation ? request.askPlain(params) : request.ask(params);
}

export const syntaxFeatures: Features = Object.fromEntries(
  METHODS.map((name) => [`textDocument/${name}`, askAsWritten]),
);
