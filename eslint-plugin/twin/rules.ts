// Which text each rule is about. A processor learns only a rule's name, and plugins keep the name of a rule that they
// extend or copy, so the prefix is left out. A rule that is not listed judges the user's text.
import type { Message } from "../places.js";

const names = (text: string): Set<string> => new Set(text.trim().split(/\s+/));

type OfRule = Pick<Message, "ruleId">;

export function nameOf({ ruleId }: OfRule): string {
  return ruleId?.slice(ruleId.lastIndexOf("/") + 1) ?? "";
}

/** They ask which function a call is made in. */
const ABOUT_CALLERS = names("constructor-super no-await-in-loop no-this-before-super rules-of-hooks");

/** They judge a value, or a statement by its place, so a report counts even if generated text is at its ends. */
export const ABOUT_VALUES = names(`
  await-thenable no-base-to-string no-floating-promises no-misused-promises no-misused-spread no-unsafe-argument
  no-unsafe-assignment no-unsafe-call no-unsafe-member-access no-unsafe-operand no-unsafe-return only-throw-error restrict-plus-operands
  restrict-template-expressions strict-boolean-expressions strict-void-return switch-exhaustiveness-check
  no-await-in-loop no-fallthrough no-loop-func no-promise-executor-return no-setter-return no-unreachable
  no-unreachable-loop no-unsafe-finally no-unsafe-optional-chaining no-unused-expressions jsx-key guard-for-in
  no-new prefer-for-of exhaustive-deps
`);

const ABOUT_TYPES = names(`
  consistent-type-exports dot-notation no-array-delete no-confusing-void-expression no-deprecated
  no-duplicate-type-constituents no-for-in-array no-generated-empty-object-type no-implied-eval
  no-meaningless-void-operator no-mixed-enums no-redundant-type-constituents no-unnecessary-boolean-literal-compare
  no-unnecessary-condition no-unnecessary-qualifier no-unnecessary-template-expression no-unnecessary-type-arguments
  no-unnecessary-type-assertion no-unnecessary-type-conversion no-unnecessary-type-parameters
  no-unsafe-class-instance-assignment no-unsafe-enum-assignment no-unsafe-enum-comparison no-unsafe-type-assertion
  no-unsafe-unary-minus no-unused-destructure-type-properties no-useless-default-assignment non-nullable-type-assertion-style prefer-find prefer-includes
  prefer-nullish-coalescing prefer-optional-chain prefer-promise-reject-errors prefer-readonly
  prefer-readonly-parameter-types prefer-reduce-type-parameter prefer-regexp-exec prefer-return-this-type
  prefer-string-starts-ends-with promise-function-async related-getter-setter-pairs require-array-sort-compare
  return-await unbound-method use-unknown-in-catch-callback-variable
`);

const ABOUT_NAMES = names(`
  block-scoped-var jsx-no-undef no-class-assign no-const-assign no-ex-assign no-func-assign no-global-assign
  no-import-assign no-param-reassign no-redeclare no-restricted-globals no-shadow no-unassigned-vars
  no-undef no-unmodified-loop-condition no-unused-private-class-members no-unused-vars no-use-before-define
  no-useless-assignment no-var prefer-const prefer-rest-params
`);

const ABOUT_FLOW = names(`
  array-callback-return class-methods-use-this consistent-return getter-return max-depth no-constant-binary-expression
  no-constant-condition no-constructor-return no-invalid-this no-throw-literal require-atomic-updates require-await
  require-yield use-isnan valid-typeof no-non-null-asserted-optional-chain preserve-caught-error
`);

/** React's, under any prefix. The rest of that plugin is known by its usual one. */
const ABOUT_REACT = names("exhaustive-deps immutability no-array-index-key");

/** They ask for a change to the user's text, and the twin tells whether the reason holds. */
const ABOUT_BOTH = names(`
  no-else-return no-extra-bind no-lone-blocks no-obj-calls no-return-assign no-sequences no-useless-return
  prefer-arrow-callback immutable-data
`);

/** The frameworks' rules about names and flow. Those of the same name in other plugins do other jobs. */
const ABOUT_COMPONENTS = names(`
  vue/no-async-in-computed-properties vue/no-dupe-keys vue/no-expose-after-await vue/no-lifecycle-after-await
  vue/no-mutating-props vue/no-props-shadow vue/no-ref-as-operand vue/no-ref-object-reactivity-loss
  vue/no-restricted-call-after-await vue/no-setup-props-reactivity-loss vue/no-side-effects-in-computed-properties
  vue/no-template-shadow vue/no-undef-components vue/no-undef-directives vue/no-undef-properties
  vue/no-unused-emit-declarations vue/no-unused-properties vue/no-unused-refs vue/no-use-computed-property-like-method
  vue/no-watch-after-await vue/require-explicit-emits vue/require-render-return vue/return-in-computed-property
  vue/return-in-emits-validator vue/valid-next-tick
  svelte/no-dom-manipulating svelte/no-ignored-unsubscribe svelte/no-not-function-handler
  svelte/no-top-level-browser-globals svelte/no-unused-props svelte/prefer-svelte-reactivity
  svelte/require-store-reactive-access
`);

/** They ask what is inside a rune, a `$:` or `defineProps(…)`, and the typed twin may put a step before those. */
const ABOUT_SPECIAL_CODE = names(`
  svelte/infinite-reactive-loop svelte/no-reactive-reassign
  svelte/no-unused-svelte-ignore svelte/valid-compile
  vue/require-valid-default-prop vue/valid-define-emits vue/valid-define-options vue/valid-define-props
`);

/** Whether the rule judges the code that runs, where there is such a twin. */
export function isAboutCompiled(message: OfRule): boolean {
  return ABOUT_CALLERS.has(nameOf(message)) || ABOUT_SPECIAL_CODE.has(message.ruleId!);
}

const OF_TWIN = [ABOUT_CALLERS, ABOUT_VALUES, ABOUT_TYPES, ABOUT_NAMES, ABOUT_FLOW, ABOUT_REACT];

export function subjectOf(message: OfRule): "text" | "twin" | "both" {
  const name = nameOf(message);
  if (OF_TWIN.some((set) => set.has(name)) || message.ruleId?.startsWith("react-hooks/")) return "twin";
  if (ABOUT_COMPONENTS.has(message.ruleId!) || ABOUT_SPECIAL_CODE.has(message.ruleId!)) return "twin";
  return ABOUT_BOTH.has(name) ? "both" : "text";
}
