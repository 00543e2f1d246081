// Functions that a twin may call. They are declared at the end of the file, and only if it does.
import { generatedName } from "./marker.js";

const HELPERS = {
  awaited: { generic: true, parameter: "T", result: "Awaited<T>" },
  anything: { generic: false, parameter: "", result: "any" },
  nothing: { generic: false, parameter: "", result: "never" },
  present: { generic: true, parameter: "T", result: "NonNullable<T>" },
  // As `NoInfer<T>`, but that hides the excess properties of inner objects.
  expected: { generic: true, parameter: "[T][T extends unknown ? 0 : never]", result: "T" },
};

export type Helper = keyof typeof HELPERS;

export function declareHelper(helper: Helper, isTypeScript: boolean): string {
  const { generic, parameter, result } = HELPERS[helper];
  const name = generatedName(helper, 0);
  if (isTypeScript) {
    return `declare function ${name}${generic ? "<T>" : ""}(${parameter && `value: ${parameter}`}): ${result};`;
  }
  const tags = [generic && "@template T", parameter && `@param {${parameter}} value`, `@returns {${result}}`];
  const body = `(${parameter && "value"}) { throw ${parameter ? "value" : "0"}; }`;
  return `/**\n${tags.filter(Boolean).join("\n")}\n*/\nfunction ${name}${body}`;
}
