// A second language service over an editor's project. It shares every parsed file but those with macros, and takes
// its module resolutions from the first, so it adds little memory and no file watching.
import type * as ts from "typescript";
import { frameworkOf } from "../../text/file-kinds.js";
import {
  deriveHost,
  forSecondService,
  resolutionsOf,
  resolvingLike,
  shareableTree,
  type TypeScript,
} from "../../ts-host/index.js";
import { withFaultsInSight, type Twin } from "../../twin/index.js";
import { Translator } from "../incremental/index.js";
import { translateForCursor, translateTolerantly } from "../repair/index.js";

export class TwinProject {
  readonly service: ts.LanguageService;
  readonly #twins = new WeakMap<ts.SourceFile, Twin | undefined>();
  readonly #parsed = new WeakMap<Twin, ts.SourceFile>();
  readonly #translators = new Map<string, Translator>();
  #program: ts.Program | undefined;
  #version = 0;
  #standIn: Twin | undefined;
  #usesMacros = false;
  /** The resolutions with which the second service's program was made. */
  #resolutions: object | undefined;

  constructor(
    readonly ts: TypeScript,
    readonly original: ts.LanguageService,
    host: ts.LanguageServiceHost,
  ) {
    this.service = ts.createLanguageService(this.#createHost(host), this.#createRegistry());
  }

  /** Catches up with the editor. Returns whether any file has a twin. */
  update(): boolean {
    const program = this.original.getProgram();
    if (program === this.#program) return this.#usesMacros;
    this.#program = program;
    this.#version++;
    this.#usesMacros = !!program?.getSourceFiles().some(({ fileName }) => this.find(fileName));
    if (this.#usesMacros) {
      this.service.getProgram();
      this.#resolutions = resolutionsOf(program);
    }
    return this.#usesMacros;
  }

  readonly sourceFile = (fileName: string): ts.SourceFile | undefined => this.#program?.getSourceFile(fileName);

  readonly find = (fileName: string): Twin | undefined => {
    const file = this.sourceFile(fileName);
    if (!file) return undefined;
    if (!this.#twins.has(file)) this.#twins.set(file, this.#translate(file));
    return this.#twins.get(file);
  };

  /** A name that tells the file's language. For `A.vue`, of which the program holds what Vue made, it is `A.vue.ts`. */
  nameOf(fileName: string): string {
    if (!frameworkOf(fileName)) return fileName;
    // What a framework generates has types even where the script has none.
    const hasJsx = this.sourceFile(fileName)?.languageVariant === this.ts.LanguageVariant.JSX;
    return `${fileName}.${hasJsx ? "tsx" : "ts"}`;
  }

  #translate({ text, fileName }: ts.SourceFile): Twin | undefined {
    if (frameworkOf(fileName)) {
      const file = translateTolerantly(text, this.nameOf(fileName));
      return file && withFaultsInSight(file);
    }
    const translator = this.#translators.get(fileName) ?? new Translator(fileName);
    const file = translator.translate(text);
    if (file) this.#translators.set(fileName, translator);
    else this.#translators.delete(fileName);
    // A tree is kept for each twin, and the same text may now be parsed under other options.
    return file && { ...file };
  }

  /** Runs `ask` while the file's twin has a place for the cursor. */
  withCursor<Answer>(fileName: string, cursor: number, ask: () => Answer): Answer {
    const [source, usual] = [this.sourceFile(fileName)!, this.find(fileName)];
    const show = (file: Twin | undefined): void => {
      this.#twins.set(source, file);
      this.#standIn = file === usual ? undefined : file;
      this.#version++;
    };
    show(translateForCursor(source.text, this.nameOf(fileName), cursor));
    try {
      return ask();
    } finally {
      show(usual);
    }
  }

  #createHost(host: ts.LanguageServiceHost): ts.LanguageServiceHost {
    const { ts } = this;
    const own: Partial<ts.LanguageServiceHost> = {
      getProjectVersion: () => String(this.#version),
      getScriptVersion: (fileName) =>
        this.#standIn && this.find(fileName) === this.#standIn ? `#${this.#version}` : host.getScriptVersion(fileName),
      getScriptSnapshot: (fileName) => {
        const file = this.find(fileName);
        return file ? ts.ScriptSnapshot.fromString(file.text) : host.getScriptSnapshot(fileName);
      },
      resolveModuleNameLiterals: resolvingLike(ts, () => this.#program),
    };
    const isStale = () => !this.#resolutions || this.#resolutions !== resolutionsOf(this.#program);
    return deriveHost(host, { ...forSecondService(isStale), ...own });
  }

  #createRegistry(): ts.DocumentRegistry {
    const { ts } = this;
    const acquire: ts.DocumentRegistry["acquireDocumentWithKey"] = (name, _path, _settings, _key, ...document) => {
      const [snapshot, version, kind, options = ts.ScriptTarget.Latest] = document;
      const parse = () => ts.createLanguageServiceSourceFile(name, snapshot, options, version, false, kind);
      const file = this.find(name);
      if (file) return this.#parsed.get(file) ?? this.#parsed.set(file, parse()).get(file)!;
      return shareableTree(this.#program, name) ?? parse();
    };
    const unshared = { acquireDocumentWithKey: acquire, updateDocumentWithKey: acquire, releaseDocumentWithKey() {} };
    return { ...ts.createDocumentRegistry(), ...unshared };
  }
}
