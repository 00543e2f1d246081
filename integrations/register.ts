// `node --import above-below/register app.ts`, and the same in Deno and Bun.
/* eslint-disable @typescript-eslint/no-require-imports -- each runtime loads only its own part */
import type * as ForDeno from "../loader/deno.js";
import type * as ForNode from "../loader/install.js";

if (process.versions.bun) require("./bun.js");
else if (process.versions.deno) (require("../loader/deno.js") as typeof ForDeno).installInDeno();
else (require("../loader/install.js") as typeof ForNode).installLoader();
