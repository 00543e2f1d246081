// The project's own tsserver, run in this process and spoken to in its protocol.
import type * as ts from "typescript";
import type * as lsp from "vscode-languageserver-protocol";
import { SCRIPT_NAME } from "../../../text/file-kinds.js";
import { Lines } from "../../../text/lines.js";
import type { TypeScript } from "../../../ts-host/index.js";
import { ProtocolLines } from "../lines.js";
import { normalise, pathOf, uriOf } from "../paths.js";
import type { Protocol } from "./protocol.js";

/** The declarations have the request for colours, but not its name. */
type Command = `${Protocol.CommandTypes}` | "encodedSemanticClassifications-full";

const KINDS: Record<string, Protocol.ScriptKindName> = {
  typescript: "TS",
  typescriptreact: "TSX",
  javascript: "JS",
  javascriptreact: "JSX",
};

/** tsserver knows a document that is no file, such as `untitled:1`, by this start of its name. */
const UNSAVED = "^/unsaved/";

export class Tsserver {
  readonly projects: ts.server.ProjectService;
  readonly #session: ts.server.Session;
  /** Opened all at once before the next command, since each opening may build the program again. */
  readonly #opening = new Map<string, Protocol.OpenRequestArgs>();
  /** By file. A URI keeps the editor's own spelling. */
  readonly #opened = new Map<string, Omit<lsp.TextDocumentItem, "text">>();
  /** Their next change is parsed from the start. */
  #spoilt = new Set<string>();
  readonly #lines = new WeakMap<ts.IScriptSnapshot, { editor: ProtocolLines; own: Lines } | undefined>();

  constructor(
    readonly ts: TypeScript,
    private readonly root: string,
    options: Partial<ts.server.SessionOptions>,
  ) {
    const ignore = (): undefined => undefined;
    const silent = { close: ignore, perftrc: ignore, info: ignore, startGroup: ignore, endGroup: ignore, msg: ignore };
    class Session extends ts.server.Session {
      readonly projects = this.projectService;
      override send = ignore;
    }
    const session = new Session({
      host: hostOf(ts),
      cancellationToken: ts.server.nullCancellationToken,
      useSingleInferredProject: false,
      useInferredProjectPerProjectRoot: true,
      byteLength: Buffer.byteLength,
      hrtime: process.hrtime,
      logger: { ...silent, hasLevel: () => false, loggingEnabled: () => false, getLogFileName: ignore },
      canUseEvents: false,
      // By itself it looks beside its real folder, which with pnpm is not the project's.
      pluginProbeLocations: [root],
      ...options,
    });
    [this.#session, this.projects] = [session, session.projects];
  }

  ask<Body>(command: Command, args: object): Body | undefined {
    this.catchUp();
    const request = { seq: 0, type: "request" as const, command, arguments: args };
    return this.#session.executeCommand(request).response as Body | undefined;
  }

  catchUp(): void {
    const openFiles = [...this.#opening.values()];
    this.#opening.clear();
    if (openFiles.length > 0) this.ask("updateOpen", { openFiles });
  }

  open({ text, ...document }: lsp.TextDocumentItem): void {
    const [{ languageId }, file] = [document, this.fileOf(document.uri)];
    this.#opened.set(file, document);
    const scriptKindName = file.startsWith(UNSAVED) || !SCRIPT_NAME.test(file) ? KINDS[languageId] : undefined;
    this.#opening.set(file, { file, fileContent: text, scriptKindName, projectRootPath: this.root });
  }

  /** Replaces only the lines that differ, so that TypeScript parses no others again. */
  change(uri: string, text: string): void {
    const file = this.fileOf(uri);
    const opening = this.#opening.get(file);
    if (opening) return void (opening.fileContent = text);
    const document = this.#opened.get(file);
    if (document && this.#spoilt.delete(file)) return this.open({ ...document, text });
    const old = this.#keptText(file);
    let [start, kept] = [0, 0];
    while (start < old.length && old[start] === text[start]) start++;
    start = start && old.lastIndexOf("\n", start - 1) + 1;
    while (kept < Math.min(old.length, text.length) - start && old.at(-kept - 1) === text.at(-kept - 1)) kept++;
    const end = old.indexOf("\n", old.length - kept) + 1 || old.length;
    this.projects.getScriptInfo(file)?.editContent(start, end, text.slice(start, end + text.length - old.length));
  }

  close(uri: string): void {
    const file = this.fileOf(uri);
    this.#opened.delete(file);
    if (!this.#opening.delete(file)) this.projects.closeClientFile(file);
  }

  /** A parse that throws, as on brackets nested too deep, spoils the tree that the next would start from. */
  recover(): void {
    this.#spoilt = new Set(this.#opened.keys());
  }

  /** tsserver watches the disk itself, but waits for no missing module in a folder as high as `/home/ann/app`. */
  noteCreated(files: string[]): void {
    const isMissed = (file: string): boolean =>
      file.replace(/(?<=\/node_modules)\/.*/, "").split("/").length <= 5 &&
      SCRIPT_NAME.test(file) &&
      !this.programs.some((it) => it.getSourceFile(file));
    if (files.some(isMissed)) this.projects.reloadProjects();
  }

  /** Without what has been opened since the last command. */
  get programs(): ts.Program[] {
    const { configuredProjects, inferredProjects } = this.projects;
    const usable = [...configuredProjects.values(), ...inferredProjects].filter((it) => it.languageServiceEnabled);
    return usable.flatMap((project) => project.getLanguageService().getProgram() ?? []);
  }

  programOf(file: string): ts.Program | undefined {
    this.catchUp();
    const project = this.projects.getDefaultProjectForFile(this.ts.server.toNormalizedPath(file), true);
    return project?.getLanguageService().getProgram();
  }

  textOf(file: string): string {
    this.catchUp();
    return this.#keptText(file);
  }

  #keptText(file: string): string {
    const snapshot = this.projects.getScriptInfo(file)?.getSnapshot();
    return snapshot?.getText(0, snapshot.getLength()) ?? "";
  }

  fileOf(uri: string): string {
    return uri.startsWith("file:") ? pathOf(uri) : UNSAVED + encodeURIComponent(uri);
  }

  uriOf(file: string): string {
    return this.#opened.get(normalise(file))?.uri ?? uriOf(file);
  }

  /** The arguments of a command about one place. */
  at({ textDocument, position }: lsp.TextDocumentPositionParams): Protocol.FileLocationRequestArgs {
    const file = this.fileOf(textDocument.uri);
    return { file, ...this.location(file, position) };
  }

  /** The arguments of a command about a range. */
  within(file: string, range: lsp.Range): Protocol.FileRangeRequestArgs {
    const [start, end] = [this.location(file, range.start), this.location(file, range.end)];
    return { file, startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
  }

  /** A position past the end of its line or file stands for that end, where tsserver would throw. */
  location(file: string, position: lsp.Position): Protocol.Location {
    const text = this.textOf(file);
    const { line, character } = new Lines(text).at(new ProtocolLines(text).offset(position));
    return { line: line + 1, offset: character + 1 };
  }

  position(file: string, { line, offset }: Protocol.Location): lsp.Position {
    const lines = this.#unusualLines(file);
    if (!lines) return { line: line - 1, character: offset - 1 };
    return lines.editor.at(lines.own.lineStarts[line - 1]! + offset - 1);
  }

  range(file: string, { start, end }: Protocol.TextSpan): lsp.Range {
    return { start: this.position(file, start), end: this.position(file, end) };
  }

  place(span: Protocol.FileSpan): lsp.Location {
    return { uri: this.uriOf(span.file), range: this.range(span.file, span) };
  }

  edits(file: string, edits: readonly Protocol.CodeEdit[] = []): lsp.TextEdit[] {
    return edits.map((edit) => ({ range: this.range(file, edit), newText: edit.newText }));
  }

  workspaceEdit(all: readonly Protocol.FileCodeEdits[] = []): lsp.WorkspaceEdit {
    const changes: Record<string, lsp.TextEdit[]> = {};
    for (const { fileName, textChanges } of all) {
      (changes[this.uriOf(fileName)] ??= []).push(...this.edits(fileName, textChanges));
    }
    return { changes };
  }

  /** U+2028 and U+2029 end a line for TypeScript, but not for an editor. */
  #unusualLines(file: string) {
    const snapshot = this.projects.getScriptInfo(file)?.getSnapshot();
    if (snapshot && !this.#lines.has(snapshot)) {
      const text = this.textOf(file);
      const isUnusual = /[\u2028\u2029]/.test(text);
      this.#lines.set(snapshot, isUnusual ? { editor: new ProtocolLines(text), own: new Lines(text) } : undefined);
    }
    return snapshot && this.#lines.get(snapshot);
  }
}

/** It loads a tsconfig.json's plugins, but for this package's, which would take a twin for the user's text. */
function hostOf({ sys }: TypeScript): ts.server.ServerHost {
  const host = { ...sys, setTimeout, clearTimeout, setImmediate, clearImmediate } as ts.server.ServerHost;
  const idle = () => ({ create: (info: ts.server.PluginCreateInfo) => info.languageService });
  const load = host.require;
  host.require &&= (from, name) =>
    name === "above-below/typescript" ? { module: idle, error: undefined } : load!(from, name);
  return host;
}
