// TypeScript 7 is asked through the API of the same server.
import { setImmediate } from "node:timers/promises";
import type * as Native from "typescript-7/async" with { "resolution-mode": "import" };
import { isVersion7_0, loadApi, type Installation } from "../../../ts-host/index.js";
import { withoutMarkers, type Typed, type Twin } from "../../../twin/index.js";
import { nodeOf } from "../../mapping/macros.js";
import type { Child } from "../child.js";
import type { Listing, Programs } from "./index.js";
import { listingOf } from "./native-listing.js";

type Snapshot = Native.Snapshot;

/** With the API of one process of the server. */
interface Session {
  of: Child["started"];
  pipe: Promise<{ pipe: string }>;
  api?: Promise<Native.API<true>>;
}

interface Api7_0 {
  updateSnapshot(): Promise<Snapshot>;
}

export class NativePrograms implements Programs {
  #session: Session | undefined;

  constructor(
    private readonly child: Child,
    private readonly installation: Installation,
  ) {}

  get resolvesImports(): boolean {
    return !isVersion7_0(this.installation);
  }

  /** Runs `use` on the programs as they are after all that the server has been told, again if it dies meanwhile. */
  async #with<Result>(uri: string, use: (snapshot: Snapshot) => Promise<Result>): Promise<Result> {
    for (let isRetry = false; ; isRetry = true) {
      // The API has a channel of its own, which would overtake the notifications.
      const caughtUp = () => this.child.ask("custom/projectInfo", { textDocument: { uri } });
      // The API takes a while to load, and so does the first project.
      await Promise.all([caughtUp(), setImmediate().then(() => this.#connect().catch(() => {}))]);
      const { started } = this.child;
      try {
        const snapshot = await this.#snapshotOf(await this.#connect());
        return await use(snapshot).finally(() => void snapshot.dispose().catch(() => {}));
      } catch (error) {
        await caughtUp();
        if (isRetry || started === this.child.started) throw error;
      }
    }
  }

  ready(): Promise<unknown> {
    return this.#current.pipe;
  }

  get #current(): Session {
    const { child } = this;
    if (this.#session?.of === child.started) return this.#session;
    return (this.#session = { of: child.started, pipe: child.ask("custom/initializeAPISession", {}) });
  }

  withListing(uri: string, use: (listing: Listing) => Promise<void>): Promise<void> {
    return this.#with(uri, async (snapshot) => use(await listingOf(snapshot)));
  }

  typesOf(uri: string, file: Twin, expressions: Typed[]): Promise<string[] | undefined> {
    return this.#with(uri, async (snapshot) => {
      const project = await snapshot.getDefaultProjectForFile({ uri });
      const tree = await project?.program.getSourceFile({ uri });
      if (!project || !tree || tree.text.replace(/^\uFEFF/, "") !== file.text.replace(/^\uFEFF/, "")) return undefined;
      const { checker } = project;
      const nodes = expressions.map((typed) => nodeOf<NonNullable<(typeof tree)["parent"]>>(tree, typed));
      const texts = (await checker.getTypeAtLocation(nodes)).map(async (type, index) => {
        const [signature] = expressions[index]!.returns ? await checker.getSignaturesOfType(type, 0) : [];
        const result = signature && (await checker.getReturnTypeOfSignature(signature));
        return withoutMarkers(await checker.typeToString(result ?? type, nodes[index]));
      });
      return Promise.all(texts);
    });
  }

  syntaxErrorsOf(uri: string): Promise<readonly Native.Diagnostic[]> {
    return this.#with(uri, async (snapshot) => {
      const project = await snapshot.getDefaultProjectForFile({ uri });
      return (await project?.program.getSyntacticDiagnostics({ uri })) ?? [];
    });
  }

  async #snapshotOf(api: Native.API<true>): Promise<Snapshot> {
    if (!isVersion7_0(this.installation)) return api.getCurrentLanguageServerSnapshot({ ensurePrograms: true });
    const snapshot = await (api as unknown as Api7_0).updateSnapshot();
    // It would go on giving the trees of a disposed snapshot, whatever has changed since.
    api.clearSourceFileCache();
    return snapshot;
  }

  #connect(): Promise<Native.API<true>> {
    const session = this.#current;
    return (session.api ??= session.pipe.then(({ pipe }) =>
      loadApi<typeof Native>(this.installation, "async").API.fromLSPConnection({ pipe }),
    ));
  }
}
