// The debugging mode: the same program, written so that a debugger stops at each step and finds the names of the source.
//   thread(a(), b(above))   is   (above = undefined, value = above = a(), above = b(value))
// V8 stops at each operand of a comma, and nothing but a debugger reads that `above`.
import type * as t from "@babel/types";
import { canMask, masked, unmasked } from "../../text/masks.js";
import type { Emitter, Policy } from "../expand/emitter.js";
import type { Model, Thread, Types, Variable } from "../model.js";
import { declaredNames } from "../tree/syntax.js";
import { showAbove } from "./above.js";
import { asStatements, isMadeOfStops, needsStatements } from "./commas.js";
import { showDefines } from "./defines.js";
import { survey, type Survey } from "./survey.js";
import { planStops, type Stops } from "./stops.js";

export interface DebuggingOptions {
  /** Whether the variables for the debugger get the masks of `text/masks.ts`. */
  masks?: boolean;
  /** Whether the top level stays in the normal form, as a framework reads that of a component. */
  keepsTopLevel?: boolean;
}

/** The constants that a define may be assigned to. The printer must know that their declarations may change. */
export function hiddenConstants(types: Types, program: t.Program, { locals }: Model): t.Node[] {
  const names = new Set(locals.flatMap((it) => (it.kind === "define" && it.clashes ? it.name : [])));
  const found: t.Node[] = [];
  if (names.size === 0) return found;
  types.traverseFast(program, (node) => {
    if (node.type === "VariableDeclaration" && declaredNames(node).some(({ name }) => names.has(name)))
      found.push(node);
  });
  return found;
}

/** The passes call its methods in this order. */
export class Debugging {
  readonly stops: Stops = { entries: new Map(), values: new Map(), hoisted: [] };
  /** The renamed defines, by their names in the output. */
  readonly renamed = new Map<string, Variable>();
  #masks: number | undefined;

  private constructor(
    readonly survey: Survey,
    readonly options: DebuggingOptions,
    source: string,
  ) {
    if (options.masks && canMask(source)) this.#masks = 0;
  }

  /** Gives `undefined` if the mode is off, or if the whole file stays in the normal form. */
  static start(types: Types, program: t.Program, model: Model, { debugging, source }: Policy): Debugging | undefined {
    const found = debugging && survey(types, program, model, debugging);
    if (!found) return undefined;
    // An arrow that is a step of a `pipe` stays one, so that its parameter keeps its name.
    for (const form of model.pipelines) if (form.kind === "pipe" && found.opens(form.node)) form.arrows.clear();
    return new Debugging(found, debugging, source.text);
  }

  plan(types: Types, model: Model, threads: Thread[]): void {
    planStops(types, model, threads, this.survey, this.stops);
  }

  /** A renamed define gets a name that nothing else in the file has, by which its uses can be found again. */
  attach(e: Emitter): void {
    const { model, names } = e;
    e.debug = this;
    const given = new Set(model.locals.flatMap((it) => (it.kind === "value" ? it.name : [])));
    for (const local of model.locals) {
      if (local.kind !== "define" || !local.clashes) continue;
      if (given.has(local.outputName)) local.outputName = names.unique(local.name);
      given.add(local.outputName);
      this.renamed.set(local.outputName, local);
    }
  }

  /** Whether a chain is to stay a comma expression, where it stands. */
  keepsCommas(e: Emitter, chain: t.SequenceExpression): boolean {
    return isMadeOfStops(this.stops, chain) && !needsStatements(e, this.renamed, chain);
  }

  /** What to put before the statement in place of `node`. */
  hoisted(e: Emitter, node: t.Node): t.Node {
    return e.chains.has(node) && isMadeOfStops(this.stops, node) ? asStatements(e, this.stops, node) : node;
  }

  finish(e: Emitter, program: t.Program): void {
    showAbove(e, this, program);
    showDefines(e, this, program);
  }

  /** How to write a variable that is to be called `name`. */
  spell(name: string): string {
    return this.#masks === undefined ? name : masked(name, ++this.#masks);
  }

  /** The way back from `spell`. */
  realName(spelling: string): string {
    return this.#masks ? unmasked(spelling).trimEnd() : spelling;
  }
}
