// The front door to a project's set-up.
export { setUpTools } from "./add.js";
export type { Change } from "./drafts.js";
export { keepFormatted } from "./formatters.js";
export { Project } from "./project.js";
export { removeSetUp } from "./remove.js";
export { verifyScripts, type CommandReport } from "./verify.js";
export { openProject, openWorkspace } from "./workspace.js";
export { writeChanges } from "./write.js";
