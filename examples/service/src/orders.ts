import { thread, below, define } from "above-below";
import { err, errAsync, ok, Result, type ResultAsync } from "neverthrow";
import type { Stock } from "./stock.js";

export type Failure = "bad order" | "unknown item" | "sold out";

const parseJson = Result.fromThrowable(
  (text: string): unknown => JSON.parse(text),
  () => "bad order" as const,
);

function readOrder(data: unknown): Result<{ item: string; count: number }, "bad order"> {
  define.data = Object(data) as Record<string, unknown>;
  const { item, count } = data;
  const isCount = typeof count === "number" && Number.isInteger(count) && count > 0;
  return typeof item === "string" && isCount ? ok({ item, count }) : err("bad order");
}

/** The first step that fails gives the result. `check` proves that `Failure` names each way to fail. */
export function placeOrder(stock: Stock, text: string): ResultAsync<{ total: number }, Failure> {
  return thread(
    parseJson(text)
      .andThen(readOrder)
      .asyncAndThen(({ item, count }) => below),
    stock.locked(() => below),
    stock.find(item).andThen((product) => below),
    product.left >= count ? below : errAsync("sold out" as const),
    stock.save(item, { ...product, left: product.left - count }).map(() => below),
    { total: product.cents * count },
  );
}
