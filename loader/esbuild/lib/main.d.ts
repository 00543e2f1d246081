// The build puts esbuild's client here. Its own package has an install script, for which `pnpm add` fails,
// so this one depends on the binaries alone. The client runs only from a file named lib/main.js.
export * from "esbuild";
