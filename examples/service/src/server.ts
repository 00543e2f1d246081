import { createServer, type IncomingMessage, type Server } from "node:http";
import { text } from "node:stream/consumers";
import { thread, above, below } from "above-below";
import { placeOrder, type Failure } from "./orders.js";
import type { Stock } from "./stock.js";

const STATUS: Record<Failure, number> = { "bad order": 400, "unknown item": 404, "sold out": 409 };

function answer(stock: Stock, request: IncomingMessage): Promise<{ status: number; body: object }> {
  return thread(async () => {
    if (request.method === "POST" && request.url === "/orders") below;
    else return { status: 404, body: { error: "no such page" } };
    try {
      below;
    } catch (error) {
      console.error(error);
      return { status: 500, body: { error: "our fault" } };
    }
    await text(request);
    await placeOrder(stock, above);
    above.match(
      (receipt) => ({ status: 201, body: receipt }),
      (error) => ({ status: STATUS[error], body: { error } }),
    );
  });
}

export function serve(stock: Stock): Server {
  return createServer((request, response) => {
    void answer(stock, request).then(({ status, body }) => {
      response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
    });
  });
}
