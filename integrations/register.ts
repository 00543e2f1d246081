// `node --import above-below/register app.ts`, and the same in Deno and Bun.
import { installLoader } from "../loader/index.js";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- loading it registers it
if (process.versions.bun) require("./bun.js");
else installLoader();
