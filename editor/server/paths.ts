import { fileURLToPath, pathToFileURL } from "node:url";

/** One spelling for a file, whoever names it. A document that is no file keeps its URI. */
export function pathOf(uri: string): string {
  return uri.startsWith("file:") ? normalise(fileURLToPath(uri)) : uri;
}

export function normalise(path: string): string {
  if (process.platform !== "win32") return path;
  return path.replaceAll("\\", "/").replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

export function uriOf(path: string): string {
  return pathToFileURL(path).href;
}
