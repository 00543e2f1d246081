// A language service that knows the macros.
//
// The editor's own service goes on seeing the user's text, so outlines, folding, formatting and emit work as ever.
// Whatever depends on types is asked of a second service, which sees the twin.
import type * as ts from "typescript";
import type { TypeScript } from "../../ts-host/index.js";
import { completionFeatures } from "./completions.js";
import { diagnosticFeatures } from "./diagnostics.js";
import { displayFeatures } from "./display.js";
import { fixFeatures } from "./fixes.js";
import { navigationFeatures } from "./navigation.js";
import { TwinProject } from "./project.js";
import { refactorFeatures, withOwnRefactors } from "./refactors.js";

/** A macro error and a warning, as in `docs/types.md`. */
const OWN_CODES = ["990001", "990003"];

/** These change no text and report no errors, so the answer for the text as it is written can do no harm. */
const LOOKS = new Set<string>([
  "getCompletionEntryDetails",
  "getCompletionsAtPosition",
  "getDefinitionAndBoundSpan",
  "getDefinitionAtPosition",
  "getDocumentHighlights",
  "getEncodedSemanticClassifications",
  "getQuickInfoAtPosition",
  "getSignatureHelpItems",
  "getTypeDefinitionAtPosition",
  "provideInlayHints",
] satisfies (keyof ts.LanguageService)[]);

export function withTwins(
  ts: TypeScript,
  original: ts.LanguageService,
  host: ts.LanguageServiceHost,
): ts.LanguageService {
  const project = new TwinProject(ts, original, host);
  const features = {
    ...diagnosticFeatures(project),
    ...fixFeatures(project),
    ...refactorFeatures(project),
    ...completionFeatures(project),
    ...displayFeatures(project),
    ...navigationFeatures(project),
  };
  const service = { ...original };
  for (const [name, feature] of Object.entries(features)) {
    const askOriginal = (args: unknown[]) => Reflect.apply(original[name as keyof ts.LanguageService]!, original, args);
    function ask(...args: unknown[]): unknown {
      try {
        if (project.update()) return Reflect.apply(feature, original, args);
      } catch (error) {
        if (!LOOKS.has(name) || error instanceof ts.OperationCanceledException) throw error;
        host.error?.(`above-below cannot answer ${name} from the twin: ${(error as Error).stack}`);
      }
      return askOriginal(args);
    }
    Object.assign(service, { [name]: ask });
  }
  service.dispose = () => {
    project.service.dispose();
    original.dispose();
  };
  // Editors ask once for the codes that have fixes, before any file has macros.
  service.getSupportedCodeFixes = (file) => [...original.getSupportedCodeFixes(file), ...OWN_CODES];
  return { ...service, ...withOwnRefactors(project, service) };
}
