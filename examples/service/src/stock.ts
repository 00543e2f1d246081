import { setImmediate as slowDisk } from "node:timers/promises";
import { err, ok, ResultAsync } from "neverthrow";

export interface Product {
  cents: number;
  left: number;
}

/** Stands in for a database: it answers later, so two orders can get in each other's way. */
export class Stock {
  readonly #products: Map<string, Product>;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(products: Record<string, Product>) {
    this.#products = new Map(Object.entries(products));
  }

  find(item: string): ResultAsync<Product, "unknown item"> {
    const product = this.#products.get(item);
    return new ResultAsync(slowDisk(product ? ok(product) : err("unknown item")));
  }

  save(item: string, product: Product): ResultAsync<void, never> {
    return ResultAsync.fromSafePromise(slowDisk().then(() => void this.#products.set(item, product)));
  }

  /** Runs `work` once all earlier work has ended. */
  locked<Value, Failure>(work: () => ResultAsync<Value, Failure>): ResultAsync<Value, Failure> {
    const result = this.#queue.then(work);
    this.#queue = result.catch(() => {});
    return new ResultAsync(result);
  }
}
