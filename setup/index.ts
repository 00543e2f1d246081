// The front door to a project's set-up.
export { parseSource } from "./edit/source.js";
export { keepFormatted } from "./formatters.js";
export { Project, type Change } from "./project.js";
export { DENO_CONFIGS } from "./tools/deno.js";
export { setUpTools } from "./tools/index.js";
export { writeChanges } from "./write.js";
