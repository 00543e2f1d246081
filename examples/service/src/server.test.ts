import assert from "node:assert/strict";
import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { test } from "node:test";
import { thread, above, below } from "above-below";
import { placeOrder } from "./orders.js";
import { serve } from "./server.js";
import { Stock } from "./stock.js";

const newStock = () => new Stock({ tea: { cents: 300, left: 3 } });

async function withServer(use: (address: string) => Promise<void>): Promise<void> {
  const server = serve(newStock()).listen(0, "127.0.0.1");
  await once(server, "listening");
  await use(`http://127.0.0.1:${(server.address() as AddressInfo).port}`).finally(() => server.close());
}

const CASES = [
  ['{ "item": "tea", "count": 2 }', 201, { total: 600 }],
  ['{ "item": "tea", "count": 4 }', 409, { error: "sold out" }],
  ['{ "item": "gin", "count": 1 }', 404, { error: "unknown item" }],
  ['{ "item": "tea", "count": -1 }', 400, { error: "bad order" }],
  ["{", 400, { error: "bad order" }],
] as const;

for (const [body, status, expected] of CASES) {
  await test(`${body} gives ${status}`, async () =>
    thread(
      await withServer(async (address) => below),
      await fetch(`${address}/orders`, { method: "POST", body }),
      assert.deepEqual([above.status, await above.json()], [status, expected]),
    ));
}

await test("of two orders at once for the last of an item, one is filled", async () => {
  const stock = newStock();
  const results = await Promise.all([1, 2].map(() => placeOrder(stock, '{ "item": "tea", "count": 3 }')));
  assert.deepEqual(
    results.map((result) => result.isOk()),
    [true, false],
  );
});
