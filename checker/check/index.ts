// `above-below check [tsc arguments]`, and `above-below check --with TOOL [its arguments]`
import { cachedTranslate, Disk, findTypeScriptFor, Refusal, runTsc, type Compiler } from "../../ts-host/index.js";
import { ERRORS_FOUND, OUTPUTS_SKIPPED, runCommand, withCompiler } from "../command.js";
import { LISTING, MEASURING, readRequest, type Request } from "../request.js";
import { summarise } from "../summary.js";
import { runRound, type Round } from "./round.js";

export function check(args: string[]): Promise<number | undefined> {
  return runCommand("check", async () => {
    if (args[0] === "--with") return (await import("../components/index.js")).checkWithTool(args.slice(1));
    const installation = findTypeScriptFor(args);
    return withCompiler(installation, args, async (compiler) => {
      const given = readRequest(compiler, args);
      const request = writingNoJavaScript(given);
      if (request.informs) return runTsc(installation, args);
      const translate = cachedTranslate(process.cwd());
      if (request.options.watch) {
        return (await import("../watch.js")).watch(compiler, request, async (pinned, onLook) => {
          return (await runRound(compiler, pinned, translate, new Disk(onLook))).errors.length;
        });
      }
      const round = await runRound(compiler, request, translate, new Disk());
      if (round.pretty) process.stdout.write(summarise(round.errors, request.build, compiler));
      return round.errors.length === 0 ? 0 : skipsOutputs(compiler, request, round) ? OUTPUTS_SKIPPED : ERRORS_FOUND;
    });
  });
}

/** Every run checks every project, so `--force` and `--verbose` have nothing to change or tell. */
function writingNoJavaScript(request: Request): Request {
  const { flags, options } = request;
  const refused = ["clean", "dry", "listEmittedFiles", ...LISTING, ...MEASURING].find(
    (name) => ({ ...options, ...flags })[name],
  );
  if (refused) throw new Refusal(`--${refused} is not supported. Use it with \`above-below build\`.`);
  if (!options.emitDeclarationOnly || options.noEmit) {
    if (options.noEmit !== false) return { ...request, options: { ...options, noEmit: true } };
    throw new Refusal("This command writes no JavaScript. Use `above-below build`, or pass --emitDeclarationOnly.");
  }
  // A folder on the command line asks for files, even in a project that a bundler builds and that has `noEmit`.
  const asked = (options.outDir ?? options.declarationDir) === undefined ? {} : { noEmit: false };
  // That option would count errors in the twins that are none of the user's.
  return { ...request, options: { ...options, ...asked, declaration: true, noEmitOnError: false } };
}

function skipsOutputs({ version, noEmitSkips }: Compiler, { build, options }: Request, round: Round): boolean {
  if (!options.noEmit) return true;
  return build && parseInt(version) < 7 ? !round.anyPassed : !!noEmitSkips && round.hasFiles;
}
