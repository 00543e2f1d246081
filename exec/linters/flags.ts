// Reads and removes the few flags of a linter that decide what is printed or written.

/** Each `--name=value`, `--name value` or `-nvalue`, in order, and the other arguments. */
export function takeValues(args: string[], ...names: string[]): { values: [string, string][]; rest: string[] } {
  const [values, rest]: [[string, string][], string[]] = [[], []];
  for (let index = 0; index < args.length; index++) {
    const arg = args[index]!;
    if (arg === "--") return { values, rest: [...rest, ...args.slice(index)] };
    const name = names.find((it) => arg === it || arg.startsWith(it.length === 2 ? it : `${it}=`));
    // A flag that lacks its value is the tool's to refuse.
    if (!name || (arg === name && index + 1 === args.length)) rest.push(arg);
    else values.push([name, arg === name ? args[++index]! : arg.slice(name.length).replace(/^=/, "")]);
  }
  return { values, rest };
}

export function valueOf(args: string[], ...names: string[]): string | undefined {
  return takeValues(args, ...names).values.at(-1)?.[1];
}

export function has(args: string[], ...flags: string[]): boolean {
  return args.some((arg) => flags.includes(arg));
}

export function without(args: string[], ...flags: string[]): string[] {
  return args.filter((arg) => !flags.includes(arg));
}
