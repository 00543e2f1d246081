// What the plugins for bundlers share.

/** The package's name as a whole string. Bundlers put paths into the code that they generate, which may hold it too. */
export const USES_PACKAGE = /["'`]above-below["'`]/;

export const SCRIPT_NAME = /\.(?:[cm]?[jt]s|[jt]sx)$/;

/** Dependencies are published compiled. */
export function isDependency(path: string): boolean {
  return /[\\/]node_modules[\\/]/.test(path);
}
