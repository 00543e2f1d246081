import type { AddressInfo } from "node:net";
import { serve } from "./server.js";
import { Stock } from "./stock.js";

const server = serve(new Stock({ tea: { cents: 300, left: 20 }, cake: { cents: 450, left: 5 } }));

server.listen(Number(process.env.PORT ?? 3000), "127.0.0.1", () => {
  console.log(`Listening on http://127.0.0.1:${(server.address() as AddressInfo).port}`);
});
