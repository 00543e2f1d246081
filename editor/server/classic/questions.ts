// What the proxy needs to know and the protocol cannot ask. `../programs/classic.ts` is the other end.
import type * as ts from "typescript";
import type { Typed } from "../../../twin/index.js";
import { resolveLike } from "../../../ts-host/index.js";
import { typeText } from "../../mapping/types.js";
import { normalise } from "../paths.js";
import type { Context, Handlers } from "./protocol.js";

function types({ server, file }: Context, { text, expressions }: { text: string; expressions: Typed[] }) {
  const program = server.programOf(file);
  const tree = program?.getSourceFile(file);
  return tree?.text === text ? expressions.map((typed) => typeText(program!, tree, typed)) : undefined;
}

function syntaxErrors({ server, file }: Context) {
  const program = server.programOf(file);
  return program?.getSyntacticDiagnostics(program.getSourceFile(file)).map(({ start, length, code, messageText }) => {
    return { pos: start, end: start + length, code, text: server.ts.flattenDiagnosticMessageText(messageText, "\n") };
  });
}

/** The programs that `files` listed. Asking the projects again would build them anew for each twin that is shown. */
const listed = new WeakMap<Context["server"], ts.Program[]>();

function files({ server }: Context): string[] {
  server.catchUp();
  const { programs } = server;
  listed.set(server, programs);
  return programs.flatMap((program) => program.getSourceFiles().map(({ fileName }) => normalise(fileName)));
}

function resolve({ server }: Context, { importer, specifier }: { importer: string; specifier: string }): string[] {
  return (listed.get(server) ?? [])
    .flatMap((program) => resolveLike(server.ts, program, importer, specifier))
    .map(normalise);
}

export const questionHandlers: Handlers = {
  "above-below/types": types,
  "above-below/syntaxErrors": syntaxErrors,
  "above-below/files": files,
  "above-below/resolve": resolve,
};
