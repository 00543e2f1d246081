import type * as t from "@babel/types";
import type { Model, Types } from "../model.js";
import { isModule } from "../tree/syntax.js";
import { hoist } from "./declarations.js";
import { settleDefines } from "./define.js";
import { warnOfEarlyCalls } from "./early-calls.js";
import { hasUseStrict } from "./functions.js";
import { factoriesOf } from "./jsx.js";
import { reportMissingImports } from "./not-imported.js";
import { settlePipes } from "./pipe.js";
import { createPlace, type Reader } from "./reader.js";
import { distrustGlobals, refuseHiddenGlobals } from "./references.js";
import { createFrame, createScope } from "./scope.js";
import { refuseLeaks } from "./sloppy.js";
import { walkStatements } from "./statements.js";
import { warnOfUnusedDefines } from "./unused-defines.js";

/** Reads a file's macros into a model, in one walk that leaves the tree as it is. `comments` are for a tree that has none attached. */
export function read(types: Types, program: t.Program, comments?: t.Comment[]): Model {
  const model: Model = {
    forms: new Map(),
    references: new Map(),
    pipelines: [],
    locals: [],
    imports: [],
    declared: new Set(),
    globals: new Set(),
    labels: new Map(),
    crossings: new Map(),
    displaced: new Map(),
    quiet: new Set(),
    awaits: false,
    depth: 0,
    problems: [],
    warnings: [],
  };
  const r: Reader = {
    types,
    model,
    scope: createScope(undefined, createFrame(undefined)),
    place: { ...createPlace("program"), canAwait: true },
    thread: undefined,
    values: [],
    macroNames: new Set(),
    requires: new Set(),
    requireFunctions: new Set(),
    claimed: new Map(),
    tampered: new Set(),
    needed: new Map(),
    evals: [],
    factories: [],
    factoryUses: new Map(),
    elements: 0,
    isScript: program.sourceType !== "module",
    leaks: new Map(),
    falls: new Map(),
    calls: [],
    lastStatements: new Set(),
    changingUses: 0,
    functionFrames: new Map(),
    depth: 0,
    pasted: 0,
  };
  r.scope.strict = hasUseStrict(program) || isModule(types, program);

  hoist(r, program.body, "function");
  r.factories = factoriesOf(r, program, comments);
  walkStatements(r, program.body);
  settleDefines(r);
  settlePipes(r);
  distrustGlobals(r);
  refuseHiddenGlobals(r);
  refuseLeaks(r);
  warnOfEarlyCalls(r);
  reportMissingImports(r, program);
  warnOfUnusedDefines(r);
  model.awaits = r.scope.frame.awaits > 0;
  return model;
}
