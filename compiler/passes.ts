// The passes between reading and printing, in order. Each visits a node at most once, however many steps and defines
// there are.
import type * as t from "@babel/types";
import { createEmitter, type Emitter, type Policy } from "./expand/emitter.js";
import { expand } from "./expand/expand.js";
import { rename } from "./expand/rename.js";
import type { Model, Types } from "./model.js";
import { placeProgram } from "./place/place.js";
import { nameLocals } from "./plan/names.js";
import { planNesting } from "./plan/nesting.js";
import { lowerPipes } from "./plan/pipes.js";

/** Turns the tree that `model` was read from into plain code, in place. The model must have no problems. */
export function expandTree(types: Types, program: t.Program, model: Model, policy: Policy): Pick<Emitter, "groups"> {
  const { threads, values } = lowerPipes(types, model);
  planNesting(model, threads);
  const names = nameLocals(model, values, policy.nameFor);

  const emitter = createEmitter(types, model, names, policy);
  rename(emitter);
  expand(emitter, program, "plain");
  placeProgram(emitter, program);
  return emitter;
}
