// Runs one program. The page makes a new worker for each run, and ends it.
import type { RunEvent, RunRequest } from "../model.js";
import { MODULES, RECORDER, REGISTRY } from "../modules.js";
import { scriptUrl } from "../script-url.js";
import { createConsole } from "./console.js";
import { describeUncaught, PROGRAM_NAME, trackThrows } from "./errors.js";
import { createPreview } from "./preview.js";
import { trackProxies } from "./proxies.js";
import { seedRandom } from "./random.js";
import { createRecorder } from "./recorder.js";
import { trackTimers } from "./timers.js";

function run({ code, seed }: RunRequest, port: MessagePort): void {
  const send: (event: RunEvent) => void = port.postMessage.bind(port);
  const { record, flush } = createRecorder(send, createPreview(trackProxies()));
  const { thrown, placeOf } = trackThrows();
  const hold = trackTimers(() => {
    flush();
    send({ type: "idle" });
  });
  const fail = (error: unknown): void => {
    flush();
    send({ type: "uncaught", ...describeUncaught(error), thrownAt: placeOf(error) });
  };

  seedRandom(seed);
  // Where the browser lacks `using`, Babel's version of it looks for these.
  for (const name of ["dispose", "asyncDispose"]) {
    if (!(name in Symbol)) Object.defineProperty(Symbol, name, { value: Symbol.for(`Symbol.${name}`) });
  }
  Object.assign(console, createConsole(send));
  Object.defineProperty(self, Symbol.for(REGISTRY), { value: { ...MODULES, [RECORDER]: { record, thrown } } });
  // The port is the only way to the page, so that nothing can get round the limits on output.
  Object.assign(self, { postMessage: undefined, require: requireModule });
  addEventListener("error", (event) => {
    event.preventDefault();
    fail(event.error);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    fail(event.reason);
  });
  port.onmessage = () => {
    flush();
    send({ type: "pong" });
  };

  send({ type: "started" });
  const release = hold();
  // Through a second module, since importing one that exports `then` would call it.
  const program = scriptUrl(`${code}\n//# sourceURL=${PROGRAM_NAME}`);
  import(scriptUrl(`import ${JSON.stringify(program)};`)).then(release, fail);
}

function requireModule(name: string): object {
  if (!Object.hasOwn(MODULES, name)) throw new Error(`The playground has no module "${name}".`);
  return MODULES[name]!;
}

addEventListener("message", ({ data, ports }: MessageEvent<RunRequest>) => run(data, ports[0]!), { once: true });
