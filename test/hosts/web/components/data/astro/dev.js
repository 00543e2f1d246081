// Saves what the dev server gives for a page and for its script.
import { writeFileSync } from "node:fs";
import { dev } from "astro";

const server = await dev({ server: { host: "127.0.0.1", port: 0 }, devToolbar: { enabled: false } });
try {
  const get = async (url) => (await fetch(`http://127.0.0.1:${server.address.port}${url}`)).text();
  const page = await get("/two");
  const script = await get(/src="([^"]*type=script[^"]*)"/.exec(page)[1].replaceAll("&amp;", "&"));
  writeFileSync("served.json", JSON.stringify({ page, script }));
} finally {
  await server.stop();
}
