import type { Expansion } from "../../compiler/index.js";
import { threadsOf } from "../../compiler/view.js";
import type { Model } from "../../compiler/view.js";

/** A place that the user should look at. */
export interface Doubt {
  kind:
    | "captured"
    | "fragile"
    | "result"
    | "context"
    | "narrowing"
    | "circle"
    | "ending"
    | "idle"
    | "excess"
    | "wrapped"
    | "pipe"
    | "debug"
    | "directive";
  at: number;
}

export function debugDoubts(model: Model): Doubt[] {
  return threadsOf(model).flatMap(({ variant, node }) =>
    variant === "debug" ? { kind: "debug", at: node.start! } : [],
  );
}

/** A directive covers the next line, and a form beside it may become other lines than it was. */
export function directiveDoubts(source: string, { model, code, spans }: Expansion): Doubt[] {
  return Array.from(source.matchAll(/(@ts-(?:expect-error|ignore).*[\r\n]+).*/g)).flatMap((match): Doubt[] => {
    const [at, start, end] = [match.index, match.index + match[1]!.length, match.index + match[0].length];
    const near = model.pipelines.filter(({ node }) => node.start! < end && at < node.end!);
    if (near.length === 0) return [];
    const pieces = spans.filter((span) => span.kind === "copy" && start <= span.start && span.start < end);
    const comment = spans.find((span) => span.kind === "copy" && span.start <= at && at < span.end);
    const after = comment ? comment.from + start - comment.start : Infinity;
    const staysWhole =
      near.every(({ node }) => start <= node.start! && node.end! <= end) &&
      pieces.every(({ from }) => from >= after && !/[\r\n]/.test(code.slice(after, from)));
    return staysWhole ? [] : [{ kind: "directive", at }];
  });
}
