import { ResponseError } from "vscode-jsonrpc/node";

const [CANCELLED, CONTENT_MODIFIED, FAILED] = [-32800, -32801, -32803];

export function cancelled(): Error {
  return new ResponseError(CANCELLED, "The request was cancelled.");
}

export function contentModified(): Error {
  return new ResponseError(CONTENT_MODIFIED, "The document has changed.");
}

/** The editor shows the message to the user. */
export function failed(message: string): Error {
  return new ResponseError(FAILED, message);
}

/** Whether an error is a fault, and none of those three answers. */
export function isFault(error: unknown): boolean {
  return !(error instanceof ResponseError && [CANCELLED, CONTENT_MODIFIED, FAILED].includes(error.code));
}
