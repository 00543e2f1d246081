// Three steps that can fail, joined by a thread and by the library's generator.

/** For each library: how a step succeeds and fails, and the modules that join three steps. */
export interface Library {
  name: string;
  generator: string;
  /** Declares `good` and `bad`, which make a result, `later`, which waits for a promise of one, and `outcome`. */
  prelude: string;
  /** `a`, `b` and `c` are the steps. Each gives a function of one request. */
  thread: string;
  generated: (isAsync: boolean) => string;
}

export const LIBRARIES: Library[] = [
  {
    name: "neverthrow",
    generator: "safeTry",
    prelude: `import { ok as good, err as bad, ResultAsync, safeTry } from "neverthrow";
      const later = (work) => new ResultAsync(work());
      const outcome = (result) => result.match((value) => value, (error) => error);
      const outcomeLater = outcome;`,
    thread: `(text) => thread(
      a(text).andThen((order) => below),
      b(order).andThen((user) => below),
      c(order, user).andThen((total) => below),
      good({ name: user.name, total }),
    )`,
    generated: (isAsync) => `(text) => safeTry(${isAsync ? "async " : ""}function* () {
      const order = yield* a(text);
      const user = yield* b(order);
      const total = yield* c(order, user);
      return good({ name: user.name, total });
    })`,
  },
  {
    name: "Effect",
    generator: "Effect.gen",
    prelude: `import * as Effect from "effect/Effect";
      const { succeed: good, fail: bad } = Effect;
      const later = (work) => Effect.flatten(Effect.promise(work));
      const handlers = { onSuccess: (value) => value, onFailure: (error) => error };
      const outcome = (effect) => Effect.runSync(Effect.match(effect, handlers));
      const outcomeLater = (effect) => Effect.runPromise(Effect.match(effect, handlers));`,
    thread: `(text) => thread(
      Effect.flatMap(a(text), (order) => below),
      Effect.flatMap(b(order), (user) => below),
      Effect.flatMap(c(order, user), (total) => below),
      good({ name: user.name, total }),
    )`,
    generated: () => `(text) => Effect.gen(function* () {
      const order = yield* a(text);
      const user = yield* b(order);
      const total = yield* c(order, user);
      return { name: user.name, total };
    })`,
  },
];

const USERS = `const users = new Map(Array.from({ length: 970 }, (_, id) => [id, { name: "User " + id, credit: 9000 }]));`;

const CHECKOUT = `
  const prices = new Map(Array.from({ length: 50 }, (_, at) => ["SKU-" + at, 100 + at * 17]));
  function parse(text) {
    const order = JSON.parse(text);
    const isValid = /^[\\w.]+@[\\w.]+$/.test(order.email) && order.lines.every(({ count }) => count > 0);
    return isValid ? good(order) : bad("invalid");
  }
  const find = (order) => (users.has(order.user) ? good(users.get(order.user)) : bad("unknown"));
  function price(order, user) {
    const total = order.lines.reduce((sum, { sku, count }) => sum + prices.get(sku) * count, 0);
    return total <= user.credit ? good((total / 100).toFixed(2)) : bad("no credit");
  }`;

/** What the steps do. */
export const WORK = [
  {
    name: "almost nothing",
    isAsync: false,
    steps: `${USERS}
      const a = (text) => (text.length % 30 ? good(text.length) : bad("invalid"));
      const b = (length) => good(users.get(length));
      const c = (length, user) => good(length + user.credit);`,
  },
  {
    name: "parse, look up and price an order",
    isAsync: false,
    steps: `${USERS}${CHECKOUT}\nconst [a, b, c] = [parse, find, price];`,
  },
  {
    name: "the same, each after a turn of the event loop",
    isAsync: true,
    steps: `${USERS}${CHECKOUT}
      const waiting = (step) => (x, y) => later(() => new Promise((done) => setImmediate(() => done(step(x, y)))));
      const [a, b, c] = [parse, find, price].map(waiting);`,
  },
];
