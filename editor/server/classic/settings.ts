// The editor's settings, by the names that TypeScript 7's server reads, as tsserver's preferences.
import type { Protocol } from "./protocol.js";

/** The first that has a setting decides it. */
export const SECTIONS = ["js/ts", "typescript", "javascript", "editor"];

/** Each preference, with its setting and its default. */
const PREFERENCES: { [Name in keyof Protocol.UserPreferences]: [string, Protocol.UserPreferences[Name]?] } = {
  includeInlayParameterNameHints: ["inlayHints.parameterNames.enabled"],
  includeInlayFunctionParameterTypeHints: ["inlayHints.parameterTypes.enabled"],
  includeInlayVariableTypeHints: ["inlayHints.variableTypes.enabled"],
  includeInlayPropertyDeclarationTypeHints: ["inlayHints.propertyDeclarationTypes.enabled"],
  includeInlayFunctionLikeReturnTypeHints: ["inlayHints.functionLikeReturnTypes.enabled"],
  includeInlayEnumMemberValueHints: ["inlayHints.enumMemberValues.enabled"],
  includeCompletionsForModuleExports: ["suggest.autoImports", true],
  includeCompletionsForImportStatements: ["suggest.includeCompletionsForImportStatements", true],
  includeAutomaticOptionalChainCompletions: ["suggest.includeAutomaticOptionalChainCompletions", true],
  quotePreference: ["preferences.quoteStyle"],
  importModuleSpecifierPreference: ["preferences.importModuleSpecifier"],
  importModuleSpecifierEnding: ["preferences.importModuleSpecifierEnding"],
  includePackageJsonAutoImports: ["preferences.includePackageJsonAutoImports"],
  autoImportFileExcludePatterns: ["preferences.autoImportFileExcludePatterns"],
  autoImportSpecifierExcludeRegexes: ["preferences.autoImportSpecifierExcludeRegexes"],
  preferTypeOnlyAutoImports: ["preferences.preferTypeOnlyAutoImports"],
  jsxAttributeCompletionStyle: ["preferences.jsxAttributeCompletionStyle"],
  providePrefixAndSuffixTextForRename: ["preferences.useAliasesForRenames", true],
  excludeLibrarySymbolsInNavTo: ["workspaceSymbols.excludeLibrarySymbols", true],
  maximumHoverLength: ["hover.maximumLength"],
};

export class Settings {
  /** In the order of `SECTIONS`. */
  constructor(private readonly sections: unknown[] = []) {}

  /** `"suggest.autoImports"` finds `{ suggest: { autoImports } }`. */
  get(name: string): unknown {
    const inside = (holder: unknown, key: string): unknown => Reflect.get(Object(holder), key);
    return this.sections.map((section) => name.split(".").reduce(inside, section)).find((it) => it != null);
  }

  /** For tsserver's `configure`. */
  get configuration(): Protocol.ConfigureRequestArguments {
    const chosen = Object.entries(PREFERENCES).map(([name, [setting, usual]]) => [name, this.get(setting) ?? usual]);
    const isShown = (setting: string): boolean => this.get(`inlayHints.${setting}`) === false;
    const preferences: Protocol.UserPreferences = {
      ...Object.fromEntries(chosen),
      includeInlayParameterNameHintsWhenArgumentMatchesName: isShown("parameterNames.suppressWhenArgumentMatchesName"),
      includeInlayVariableTypeHintsWhenTypeMatchesName: isShown("variableTypes.suppressWhenTypeMatchesName"),
      includeCompletionsWithInsertText: true,
      allowIncompleteCompletions: true,
      useLabelDetailsInCompletionEntries: true,
      interactiveInlayHints: true,
    };
    return { preferences, formatOptions: this.format() };
  }

  format(options?: { tabSize: number; insertSpaces: boolean }): Protocol.FormatCodeSettings {
    const tabSize = options?.tabSize ?? Number(this.get("tabSize") ?? 4);
    const convertTabsToSpaces = options?.insertSpaces ?? this.get("insertSpaces") !== false;
    return { ...Object(this.get("format")), tabSize, indentSize: tabSize, convertTabsToSpaces };
  }
}
