// Takes forms out of a model, so that the compiler leaves their text as it is.
import type { Form, Model } from "../../compiler/model.js";
import { stepsOf } from "../../compiler/tree/index.js";

export function leaveForms(source: string, model: Model, isLeft: (form: Form) => boolean): void {
  const left = new Set([...model.forms.values()].filter(isLeft));
  if (left.size === 0) return;
  const locals = new Set<unknown>();
  const mentions = [];
  for (const form of left) {
    model.forms.delete(form.node);
    if (form.kind === "define") {
      for (const [target, variable] of form.clauses.flatMap(({ targets }) => [...targets])) {
        mentions.push(target);
        locals.add(variable);
      }
      continue;
    }
    mentions.push(form.node);
    for (const step of form.kind === "thread" ? stepsOf(form) : []) {
      if (step.kind === "value") locals.add(step.value);
      else if (step.kind === "tap") mentions.push(step.node);
    }
  }
  model.pipelines = model.pipelines.filter((form) => !left.has(form));
  model.locals = model.locals.filter((local) => !locals.has(local));
  const names = new Set(mentions.map(({ start, end }) => /[\p{ID_Continue}$]+/u.exec(source.slice(start!, end!))?.[0]));
  for (const imported of model.imports) imported.kept ||= names.has(imported.id.name);
}
