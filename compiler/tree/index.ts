// The door for questions about syntax trees.
export { lightTypes } from "./light-types.js";
export { located, undefinedValue } from "./new-nodes.js";
export {
  childrenOf,
  COMMONJS_NAMES,
  declaredName,
  declaredNames,
  exported,
  importedName,
  isLeaf,
  isModule,
  isPrimitiveLiteral,
  isPropertyName,
  isSuspension,
  isTransparent,
  isUseStrict,
  keyName,
  keysOf,
  namesOf,
  pathTo,
  slots,
  targetsOf,
  withoutParens,
  withoutTypes,
} from "./syntax.js";
