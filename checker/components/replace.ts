/** Has later calls of `require` give the module with `changes`. A bundle's exports cannot be assigned. */
export function replaceExports<Exports extends object>(
  load: NodeJS.Require,
  name: string,
  changes: (exports: Exports) => Partial<Exports>,
): void {
  const exports: Exports = load(name);
  const copy = { ...exports, ...changes(exports) };
  load.cache[load.resolve(name)]!.exports = Object.defineProperty(copy, "__esModule", {
    value: (exports as { __esModule?: boolean }).__esModule,
  });
}
