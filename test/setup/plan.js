// What `init` would do to some files, found in this process so that a case costs milliseconds.
const { Project, setUpTools } = require("../../dist/setup/index.js");
const { makeProject } = require("../support/project.js");

function plan(folder) {
  const project = new Project(folder);
  const found = setUpTools(project);
  const changed = Object.fromEntries(project.drafts.changes.map(({ file, after }) => [file, after]));
  return { found, changed, advice: [...project.advice].join("\n") };
}

/** `manifest` adds to package.json. Every case also shows that a second run changes nothing. */
function planFor(files, manifest = {}, folder = ".") {
  const dependencies = { "above-below": "*", ...manifest.dependencies };
  const project = makeProject({ "package.json": { ...manifest, dependencies }, ...files }, { self: false });
  const first = plan(project.path(folder));
  project.write(Object.fromEntries(Object.entries(first.changed).map(([file, text]) => [`${folder}/${file}`, text])));
  expect(plan(project.path(folder)).changed).toEqual({});
  return first;
}

/** In `marked`, «this» is what `init` must add to the file. It must change nothing else, and need no help. */
function expectEdit(file, marked, manifest, others) {
  const { changed, advice } = planFor({ [file]: marked.replace(/«[^»]*»/g, ""), ...others }, manifest);
  expect({ changed, advice }).toEqual({ changed: { [file]: marked.replace(/[«»]/g, "") }, advice: "" });
}

module.exports = { expectEdit, planFor };
