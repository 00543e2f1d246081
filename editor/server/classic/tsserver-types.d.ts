// A short name for the types of tsserver's protocol. In a source file the alias would load TypeScript.
import * as ts from "typescript";

export import Protocol = ts.server.protocol;
