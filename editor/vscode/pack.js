// Packs the extension: for the package in each build, and by `npm run vscode:pack [-- FILE]` to hand around.
// A .vsix is a zip file: the extension's folder, and two lists in XML.
const fs = require("node:fs");
const path = require("node:path");
const { buildSync } = require("esbuild");
const { zipSync } = require("fflate");
const { version } = require("../../package.json");
const manifest = require("./package.json");

const ROOT = path.join(__dirname, "../..");
/** tsserver loads a plugin only from a package. */
const PLUGIN = `extension/node_modules/${manifest.contributes.typescriptServerPlugins[0].name}`;

const IDENTITY = `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description>${manifest.description}</Description>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>
`;
const TYPES = {
  js: "text/javascript",
  json: "application/json",
  md: "text/markdown",
  txt: "text/plain",
  vsixmanifest: "text/xml",
};
const CONTENT_TYPES = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
${Object.entries(TYPES)
  .map(([ending, type]) => `  <Default Extension=".${ending}" ContentType="${type}"/>\n`)
  .join("")}</Types>
`;

function bundle(name) {
  const options = { bundle: true, write: false, platform: "node", target: "node20", packages: "external" };
  return buildSync({ ...options, absWorkingDir: ROOT, entryPoints: [`editor/vscode/${name}`] }).outputFiles[0].text;
}

function pack(target) {
  const files = {
    "extension.vsixmanifest": IDENTITY,
    "[Content_Types].xml": CONTENT_TYPES,
    "extension/package.json": JSON.stringify({ ...manifest, version }, null, 2),
    "extension/extension.js": bundle("extension.ts"),
    "extension/README.md": fs.readFileSync(path.join(__dirname, "README.md")),
    "extension/LICENSE.txt": fs.readFileSync(path.join(ROOT, "LICENSE")),
    [`${PLUGIN}/package.json`]: JSON.stringify({ name: path.basename(PLUGIN), version }),
    [`${PLUGIN}/index.js`]: bundle("plugin.ts"),
  };
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  // With a fixed date, the same source gives the same bytes.
  fs.writeFileSync(target, zipSync(Object.fromEntries(entries), { mtime: new Date(2000, 0) }));
}

if (require.main === module) pack(process.argv[2] ?? path.join(ROOT, `above-below-${version}.vsix`));

module.exports = { pack };
