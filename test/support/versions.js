// Ties the tools that a suite installs to the table of supported versions.
const path = require("node:path");
const { VERSIONS } = require("../../dist/setup/versions.js");

/**
 * The oldest and the newest supported release of a package, among the dependencies of the npm projects in `folders`.
 * Aliases count, as in `"vite-5": "npm:vite@5.0.0"`. It reads the lockfiles, so it works before the install, and it
 * throws if an end of the table is missing: `describe.each(bothEnds("vite", __dirname))("Vite $version", ...)`.
 */
function bothEnds(name, ...folders) {
  const releases = folders.flatMap((folder) =>
    Object.entries(require(path.join(folder, "package-lock.json")).packages).flatMap(([place, entry]) => {
      const [, dependency] = /^node_modules\/((?:@[^/]+\/)?[^/]+)$/.exec(place) ?? [];
      return (entry.name ?? dependency) === name ? { version: entry.version, folder: path.join(folder, place) } : [];
    }),
  );
  releases.sort((a, b) => a.version.localeCompare(b.version, "en", { numeric: true }));
  return ["oldest", "newest"].map((end) => {
    const wanted = VERSIONS[name][end];
    const matching = releases.filter(({ version }) => `${version}.`.startsWith(`${wanted}.`));
    if (matching.length === 0) throw new Error(`No ${name} ${wanted}, the ${end} in setup/versions.ts, is installed.`);
    return { end, ...matching.at(end === "oldest" ? 0 : -1) };
  });
}

module.exports = { bothEnds };
