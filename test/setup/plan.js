// What `init` would do to some files, found in this process so that a case costs milliseconds.
const fs = require("node:fs");
const { setUpWorkspace } = require("../../dist/setup/add.js");
const { keepOriginals, openWorkspace, writeChanges } = require("../../dist/setup/index.js");
const { removeTools } = require("../../dist/setup/remove.js");
const { makeProject } = require("../support/project.js");

const texts = (changes, side) => Object.fromEntries(changes.map((change) => [change.file, change[side]]));

function plan(folder) {
  const packages = openWorkspace(folder);
  const { found } = setUpWorkspace(packages);
  const { changes } = packages[0].drafts;
  return { found, changes, advice: packages.flatMap(({ advice }) => [...advice]).join("\n") };
}

/** The text that each file would have after the removal, or `undefined` for one that is deleted. */
function removal(folder) {
  const packages = openWorkspace(folder);
  removeTools(packages);
  return texts(packages[0].drafts.changes, "after");
}

/** The edit hides an empty list, an entry that ts-jest's preset has too, or a missing space or last line end. */
const AMBIGUOUS = /\[\s*\]|\{\s*\}|preload = "|"ts-jest"|default\{|^\w+: \w+$/;
const mentions = (text = "") => text.match(/above-below[/ ]|aboveBelow/gi) ?? [];

/** The removal gives the bytes back from the edits alone wherever they tell, and always with the copy that `init` keeps. */
function expectRoundTrip(folder, changes) {
  const originals = texts(changes, "before");
  const unaided = removal(folder);
  expect(Object.keys(unaided).sort()).toEqual(Object.keys(originals).sort());
  for (const [file, original] of Object.entries(originals)) {
    if (AMBIGUOUS.test(original)) expect(mentions(unaided[file])).toEqual(mentions(original));
    else expect([file, unaided[file]]).toEqual([file, original]);
  }
  fs.mkdirSync(`${folder}/node_modules`, { recursive: true });
  keepOriginals(folder, changes);
  expect(removal(folder)).toStrictEqual(originals);
}

/** `manifest` adds to package.json. Every case also shows that a second run changes nothing, and that it can be undone. */
function planFor(files, manifest = {}, folder = ".") {
  const dependencies = { "above-below": "*", ...manifest.dependencies };
  const project = makeProject({ "package.json": { ...manifest, dependencies }, ...files }, { self: false });
  const root = project.path(folder);
  const isBare = !/(?<!\/\/ \\")above-below[/ ]\w/.test(
    JSON.stringify([files, manifest]).replace(/"node_modules\/[^"]*"/g, ""),
  );
  if (isBare) expect(removal(root)).toEqual({});
  const { found, changes, advice } = plan(root);
  writeChanges(root, changes);
  expect(plan(root).changes).toEqual([]);
  if (isBare) expectRoundTrip(root, changes);
  return { found, changed: texts(changes, "after"), advice };
}

/** In `marked`, «this» is what `init` must add to the file. It must change nothing else, and need no help. */
function expectEdit(file, marked, manifest, others) {
  const { changed, advice } = planFor({ [file]: marked.replace(/«[^»]*»/g, ""), ...others }, manifest);
  expect({ changed, advice }).toEqual({ changed: { [file]: marked.replace(/[«»]/g, "") }, advice: "" });
}

module.exports = { expectEdit, plan, planFor, removal };
