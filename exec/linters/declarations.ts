// Biome takes types only from files that are really inside its project, so a link to a dependency will not do.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { foldersFrom } from "../../host/packages.js";
import { DECLARATION_NAME, isDependency } from "../../text/file-kinds.js";
import { dependenciesOf, type Layout } from "./layout.js";

const IMPORTED_PACKAGE = /(?:from|import|require)\s*\(?\s*["']((?:@[\w.-]+\/)?\w[\w.-]*)[/"']/g;

/** Brings the declarations of the packages that these files import into the mirror, and those of their dependencies. */
export function mirrorDeclarations(layout: Layout, files: [path: string, bytes: Buffer][]): void {
  const [asked, done] = [new Set<string>(), new Set<string>()];
  function add(name: string, from: string): void {
    if (asked.has(join(from, name))) return;
    asked.add(join(from, name));
    for (const candidate of [name, `@types/${name.replace(/^@(.*)\//, "$1__")}`]) {
      const place = foldersFrom(from)
        .map((folder) => join(folder, "node_modules", candidate))
        .find((path) => existsSync(path));
      const folder = place && realpathSync(place);
      if (!folder || !isDependency(folder)) continue;
      // pnpm links each package from its store.
      if (place !== folder) layout.redirect(place, folder);
      if (done.has(folder)) continue;
      done.add(folder);
      const declarations = declarationsIn(folder);
      for (const file of declarations) layout.put(file, { kind: "shared" });
      if (declarations.some((file) => DECLARATION_NAME.test(file))) {
        for (const dependency of dependenciesOf(folder, "peerDependencies")) add(dependency, folder);
      }
    }
  }
  for (const [file, bytes] of files)
    for (const [, name] of bytes.toString().matchAll(IMPORTED_PACKAGE)) add(name!, dirname(file));
}

function declarationsIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return entry.name === "node_modules" ? [] : declarationsIn(path);
    return entry.isFile() && (DECLARATION_NAME.test(path) || entry.name === "package.json") ? path : [];
  });
}
