// The type checkers of Vue, Svelte and Astro: `vue-tsc -b` becomes `above-below check --with vue-tsc -b`.
import { hasFlag, verbOf, type Command } from "../commands.js";
import { deletion } from "../edit/source.js";
import { rewriteScripts, startOfOurs } from "../scripts.js";
import { verdict, type Tool } from "../tool.js";
import type { Versioned } from "../versions.js";

const WITH = "above-below check --with ";

function checker(name: string, packageName: Versioned): Tool {
  const [program, verb] = name.split(" ");
  const isBare = (command: Command) => command.program.text === program && (!verb || verbOf(command) === verb);
  const isWrapped = ({ program: first, args }: Command) =>
    [first, ...args.slice(0, 3)].map(({ text }) => text).join(" ") === WITH + program;
  const writesDeclarations = (command: Command) => hasFlag(command, /^(?:-d|--declaration|--emitDeclarationOnly)$/);
  return {
    name,
    package: packageName,
    find: (project) => project.allCommands.some((it) => isBare(it) || isWrapped(it)),
    add: (project) =>
      rewriteScripts(project, `Put \`${WITH.trim()}\` in front of \`${name}\`.`, (command, script) => {
        if (!isBare(command)) return [];
        if (!writesDeclarations(command))
          return [{ start: startOfOurs(project, command), end: command.program.start, text: WITH }];
        const advice = `${name} writes declarations, which have \`any\` for a thread's type. Write the types of exports.`;
        project.advice.add(`In the script \`${script}\`, ${advice}`);
        return [];
      }),
    verify: (_, command) => (isBare(command) || isWrapped(command) ? verdict("checks", isWrapped(command)) : undefined),
    remove: (project) =>
      rewriteScripts(project, `Remove \`${WITH.trim()}\`.`, (command) =>
        isWrapped(command) ? [deletion({ start: command.program.start, end: command.args[2]!.start })] : [],
      ),
  };
}

export const vueTsc = checker("vue-tsc", "vue-tsc");
export const svelteCheck = checker("svelte-check", "svelte-check");
export const astroCheck = checker("astro check", "@astrojs/check");
