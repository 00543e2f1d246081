// Compilers and bundlers that take no plugin from us, and so run under `above-below exec`.
import { verbOf, type Command } from "../commands.js";
import { execTool } from "../exec-tool.js";
import type { Tool } from "../tool.js";

/** Their other commands, such as `ng generate` and `nest add`, edit the sources or read none. */
const hasVerb = (verbs: RegExp) => (command: Command) => verbs.test(verbOf(command));

/** Its own options may come first, as in `wrangler --env staging deploy`. */
const bundlesWorker = ({ args }: Command) => args.some(({ text }) => /^(?:dev|deploy|build|upload)$/.test(text));

export const COMPILERS: Tool[] = [
  execTool({ name: "NestJS", package: "@nestjs/cli", programs: ["nest"], readsSource: hasVerb(/^(?:build|start)$/) }),
  execTool({ name: "SWC", package: "@swc/cli", programs: ["swc"] }),
  execTool({ name: "Wrangler", package: "wrangler", programs: ["wrangler"], readsSource: bundlesWorker }),
  execTool({
    name: "Angular",
    package: "@angular/cli",
    programs: ["ng"],
    readsSource: hasVerb(/^(?:b|build|s|serve|dev|t|test|e|e2e|run|deploy|extract-i18n)$/),
  }),
];
