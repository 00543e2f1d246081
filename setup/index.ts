// The front door to a project's set-up.
export { planSetUp } from "./add.js";
export { installWithYarn } from "./dependency.js";
export {
  diagnose,
  findUncompiling,
  findUnseen,
  packagesWith,
  type Diagnosis,
  type ScriptReport,
  type Unseen,
} from "./doctor/index.js";
export type { Change } from "./drafts.js";
export { formatLike } from "./formatters.js";
export { keepOriginals } from "./originals.js";
export { Project } from "./project.js";
export { removeSetUp } from "./remove.js";
export { describeShipping } from "./shipping.js";
export { verifyScripts, type CommandReport } from "./verify.js";
export { openProject, openWorkspace } from "./workspace.js";
export { writeChanges } from "./write.js";
