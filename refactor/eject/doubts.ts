import { threadsOf } from "../../compiler/index.js";
import type { Model } from "../../compiler/model.js";

/** A place that the user should look at. */
export interface Doubt {
  kind: "captured" | "result" | "context" | "pipe" | "debug" | "directive";
  at: number;
}

/** Those that show before the threads are expanded. */
export function doubtsAbout(source: string, model: Model): Doubt[] {
  const threads = threadsOf(model);
  const doubts: Doubt[] = [];
  for (const { variant, node } of threads) if (variant === "debug") doubts.push({ kind: "debug", at: node.start! });
  const spread = threads.map(({ node }) => node).filter(({ loc }) => loc!.start.line < loc!.end.line);
  for (const { index, 0: lines } of source.matchAll(/@ts-(?:expect-error|ignore).*[\r\n]+.*/g)) {
    const isNear = spread.some(({ start, end }) => start! < index + lines.length && index < end!);
    if (isNear) doubts.push({ kind: "directive", at: index });
  }
  return doubts;
}
