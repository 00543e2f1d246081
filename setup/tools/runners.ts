// Programs that run TypeScript on Node. They stay, with their options and watchers, and read the expansion.
import { hasFlag, type Command } from "../commands.js";
import { execTool } from "../exec-tool.js";
import type { Tool } from "../tool.js";

/** Alone, `tsx` is a prompt. In `nodemon --exec "tsx" a.ts` it gets its file later. */
const hasFile = (command: Command) => command.quoted || (command.args.length > 0 && command.args[0]!.text !== "-v");

export const RUNNERS: Tool[] = [
  execTool({ name: "tsx", package: "tsx", programs: ["tsx", "esno"], readsSource: hasFile }),
  execTool({
    name: "ts-node",
    package: "ts-node",
    programs: ["ts-node", "ts-node-esm", "ts-node-script", "ts-node-transpile-only", "ts-node-dev", "tsnd"],
    readsSource: hasFile,
  }),
  execTool({ name: "jiti", programs: ["jiti"], readsSource: hasFile }),
  execTool({
    name: "nodemon",
    programs: ["nodemon"],
    readsSource: (command) => !hasFlag(command, /above-below|^(?:\.\/)?(?:dist|build|out)\/.*js$/),
  }),
];
