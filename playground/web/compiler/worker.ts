// Answers each request with its outcome.
import type { Request } from "../model.js";
import { adopt } from "./adopt.js";
import { compile } from "./compile.js";
import { makePlain } from "./runnable.js";

const TASKS = { compile, adopt, plain: makePlain };

self.onmessage = async ({ data }: MessageEvent<Request>) => postMessage(await TASKS[data.task](data.program));
postMessage("ready");
