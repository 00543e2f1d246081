// For tools that check through TypeScript's language service: `astro check` and `svelte-check`.
import type * as ts from "typescript";
import {
  deriveHost,
  leadBack,
  leadDiagnosticsBack,
  type FindTranslation,
  type Translation,
  type TypeScript,
} from "../../ts-host/index.js";
import { segmentAt, toSource, toTwin } from "../../twin/index.js";
import { replaceExports } from "./replace.js";
import { translateScript } from "./translate.js";

export function attachToService(load: NodeJS.Require, onUse: () => void): void {
  replaceExports<TypeScript>(load, "typescript", (typescript) => ({
    createLanguageService(host, ...rest) {
      onUse();
      const translations = new Map<string, Translation | undefined>();
      const service = typescript.createLanguageService(translating(typescript, host, translations), ...rest);
      return leadingBack(typescript, service, (fileName) => {
        // Services share their trees, so this one may never have been asked for the text.
        if (!translations.has(fileName)) translations.set(fileName, translationOf(typescript, host, fileName));
        return translations.get(fileName);
      });
    },
  }));
}

function translationOf(typescript: TypeScript, host: ts.LanguageServiceHost, fileName: string, known?: Translation) {
  const snapshot = host.getScriptSnapshot(fileName);
  const text = snapshot?.getText(0, snapshot.getLength()) ?? "";
  if (known?.file.source === text) return known;
  if (!text.includes("above-below")) return undefined;
  const kind = host.getScriptKind?.(fileName);
  const file = translateScript(typescript, text, fileName, kind);
  let tree: ts.SourceFile | undefined;
  const original = () =>
    (tree ??= typescript.createSourceFile(fileName, text, typescript.ScriptTarget.Latest, true, kind));
  return file && { file, original };
}

function translating(
  typescript: TypeScript,
  host: ts.LanguageServiceHost,
  translations: Map<string, Translation | undefined>,
): ts.LanguageServiceHost {
  const getScriptSnapshot = (fileName: string): ts.IScriptSnapshot | undefined => {
    const snapshot = host.getScriptSnapshot(fileName);
    if (!snapshot) return undefined;
    const translation = translationOf(typescript, host, fileName, translations.get(fileName));
    translations.set(fileName, translation);
    // Never the tool's own, which would describe its changes against a text that TypeScript may not have had.
    return typescript.ScriptSnapshot.fromString(translation?.file.text ?? snapshot.getText(0, snapshot.getLength()));
  };
  return deriveHost(host, { getScriptSnapshot });
}

function leadingBack(typescript: TypeScript, service: ts.LanguageService, find: FindTranslation): ts.LanguageService {
  const decorated = new WeakSet<ts.Program>();
  const getProgram = (): ts.Program | undefined => {
    const program = service.getProgram();
    if (!program || decorated.has(program)) return program;
    decorated.add(program);
    leadDiagnosticsBack(program, find);
    resolveForeignCalls(typescript, program, find);
    return program;
  };
  const place = (fileName: string, position: number): number => {
    const file = find(fileName)?.file;
    return file ? (toTwin(file, position, "after") ?? 0) : position;
  };
  const inSource = <Found extends ts.DocumentSpan>(found: Found): Found => {
    const { fileName, textSpan } = found;
    const file = find(fileName)?.file;
    const range = file && toSource(file, textSpan.start, textSpan.start + textSpan.length);
    return range ? { ...found, textSpan: { start: range.start, length: range.end - range.start } } : found;
  };
  const isUsers = ({ file: { fileName }, start }: ts.DiagnosticWithLocation): boolean => {
    const file = find(fileName)?.file;
    return !file || segmentAt(file, start).kind === "copy";
  };
  return {
    ...service,
    getProgram,
    // These two ask the program, once it is there.
    getSyntacticDiagnostics: (fileName) => (getProgram(), service.getSyntacticDiagnostics(fileName)),
    getSemanticDiagnostics: (fileName) => (getProgram(), service.getSemanticDiagnostics(fileName)),
    getSuggestionDiagnostics: (fileName) =>
      leadBack(service.getSuggestionDiagnostics(fileName).filter(isUsers), find) as ts.DiagnosticWithLocation[],
    // `svelte-check` uses these two to judge errors about stores and reactive statements.
    getDefinitionAtPosition: (name, at) => service.getDefinitionAtPosition(name, place(name, at))?.map(inSource),
    findReferences: (name, at) =>
      service
        .findReferences(name, place(name, at))
        ?.map((it) => ({ definition: inSource(it.definition), references: it.references.map(inSource) })),
  };
}

/** `svelte-check` finds the call of a transition in an error's tree, which the checker has never seen, and asks about it. */
function resolveForeignCalls(typescript: TypeScript, program: ts.Program, find: FindTranslation): void {
  const { getTypeChecker } = program;
  const counterpart = (call: ts.CallLikeExpression): ts.CallLikeExpression => {
    const tree = call.getSourceFile();
    const [own, file] = [program.getSourceFile(tree.fileName), find(tree.fileName)?.file];
    const end = file && own !== tree ? toTwin(file, call.end, "before") : undefined;
    if (end === undefined) return call;
    const search = (node: ts.Node): ts.CallLikeExpression | undefined => {
      if (end <= node.pos || node.end < end) return undefined;
      return node.end === end && typescript.isCallExpression(node) ? node : node.forEachChild(search);
    };
    return search(own!) ?? call;
  };
  let wrapped: ts.TypeChecker | undefined;
  program.getTypeChecker = () => {
    const checker = getTypeChecker();
    return (wrapped ??= {
      ...checker,
      getResolvedSignature: (call, ...rest) => checker.getResolvedSignature(counterpart(call), ...rest),
    });
  };
}
