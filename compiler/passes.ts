// The passes between reading and printing, in order. Each visits a node at most once, however many steps and defines
// there are.
import type * as t from "@babel/types";
import { Debugging } from "./debugging/index.js";
import { rescueComments } from "./expand/comments.js";
import { createEmitter, type Emitter, type Policy } from "./expand/emitter.js";
import { expand } from "./expand/expand.js";
import { rename } from "./expand/rename.js";
import type { Model, Types } from "./model.js";
import { placeProgram } from "./place/place.js";
import { planEnums } from "./plan/enums.js";
import { nameLocals } from "./plan/names.js";
import { planNesting } from "./plan/nesting.js";
import { lowerPipes } from "./plan/pipes.js";
import { pinAnnotations } from "./tree/pure-annotations.js";
import type { Reading } from "./view.js";

/** Turns the tree that `model` was read from into plain code, in place. The model must have no problems. */
export function expandTree(types: Types, program: t.Program, model: Model, policy: Policy): Emitter {
  const debug = Debugging.start(types, program, model, policy);
  const { threads, values } = lowerPipes(types, model);
  planNesting(model, threads, planEnums(types, program, model, threads));
  debug?.plan(types, model, threads);
  const names = nameLocals(model, values, policy.namesFor);

  const emitter = createEmitter(types, model, names, policy);
  debug?.attach(emitter);
  rename(emitter);
  expand(emitter, program, "plain");
  placeProgram(emitter, program);
  debug?.finish(emitter, program);
  return emitter;
}

/** The same for a host that prints the tree itself, and so needs each comment to hang on a node that is left. */
export function expandParsed(types: Types, file: Omit<Reading, "errors" | "reparse">, policy: Policy): void {
  const { program, comments } = file;
  const model = file.model as Model;
  pinAnnotations(types, program, comments);
  expandTree(types, program, model, policy);
  rescueComments(types, program, comments, model.quiet);
}
