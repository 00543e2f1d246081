/** `counted(1, "file")` is "1 file", and `counted(2000, "file")` is "2,000 files". */
export function counted(count: number, noun: string, separator = ","): string {
  return `${String(count).replace(/\B(?=(?:\d{3})+$)/g, separator)} ${noun}${count === 1 ? "" : "s"}`;
}
