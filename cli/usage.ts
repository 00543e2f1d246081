import { join } from "node:path";

/** The package holds its manual, so this is a file on the user's disk. */
const GUIDE = join(__dirname, "../../docs/guide.md");

export const HELP = `Usage: above-below COMMAND [ARGUMENTS]

Commands:
  init              Set up the project's bundler, type check, linter, formatter and editor.
    --yes             Make the edits without asking.
    --dry-run         Only show them.
  doctor [FOLDER...]
                    Tell whether the project will ship working code, and search its built files for macros.
    --run SCRIPT...   Run these scripts first. Without it, nothing of yours is run.
    --json            Print the report as JSON.
  expand [FILE]     Print the file with its macros expanded. Types and JSX stay as written.
                    With no FILE, or with -, read standard input.
    --filename NAME   The name of standard input, whose extension tells its language.
  run FILE [ARGS]   Run a JavaScript or TypeScript file, and the project files that it imports.
  exec TOOL [ARGS]  Run a tool that takes no plugin. It and its child processes see the macros expanded.
    --mirror          Before TOOL: run it in a copy of the project, as is done for native programs.
  check [OPTIONS]   Type-check the project as tsc does, with the holes typed.
  build [OPTIONS]   Compile the project as tsc does, with the macros expanded. It takes tsc's arguments.
  adopt PATH...     Rewrite nested code as threads, where they read better.
    --only KINDS      Only these, with commas: calls, callbacks, providers, define.
    --all             Also the nests that may not read better.
    -i, --interactive Ask about each change.
    --explain         Give the reason for each nest that is left.
  eject [PATH...]   Rewrite the macros as plain code. With no PATH, in the whole project, and undo init.
    -y, --yes         Do not ask first.
    --diff            For both: print a patch, and write nothing.
  lsp --stdio       Serve an editor, over the project's TypeScript.
  lsp --with SERVER Run svelteserver or astro-ls, with the macros typed.

Options:
  -h, --help        Print this text.
  -v, --version     Print the version.

The exit code is 0 on success, 1 for a fault in the input, and 2 for a wrong command line.
Once the program has started, \`run\` and \`exec\` exit as it does. \`check\` and \`build\` exit as tsc does.

The guide is ${GUIDE}, and the reference is beside it.`;

export class UsageError extends Error {}
