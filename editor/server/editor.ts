// What TypeScript says to the editor.
import type { CancellationToken, MessageConnection } from "vscode-jsonrpc/node";
import type * as lsp from "vscode-languageserver-protocol";

const [ERROR, WARNING] = [1, 2];

export class Editor {
  /** A new TypeScript would register the same again. */
  readonly #registrations = new Map<string, lsp.Unregistration>();
  /** Work that the editor shows as going on, which a dead TypeScript would never end. */
  readonly #work = new Set<lsp.ProgressToken>();

  constructor(
    private readonly connection: MessageConnection,
    readonly capabilities: lsp.ClientCapabilities,
  ) {}

  ask(method: string, params?: unknown, token?: CancellationToken): Promise<unknown> {
    const { registrations = [], unregisterations = [] } = (params ?? {}) as Partial<
      lsp.RegistrationParams & lsp.UnregistrationParams
    >;
    for (const { id, method } of registrations) this.#registrations.set(id, { id, method });
    for (const { id } of unregisterations) this.#registrations.delete(id);
    if (method === "window/workDoneProgress/create") this.#work.add((params as lsp.WorkDoneProgressCreateParams).token);
    return this.connection.sendRequest(method, ...[params, token].filter((it) => it !== undefined));
  }

  async tell(method: string, params: unknown): Promise<void> {
    if (method === "$/progress") {
      const { token, value } = params as { token: lsp.ProgressToken; value: { kind?: string } };
      if (value.kind === "end") this.#work.delete(token);
    }
    try {
      await this.connection.sendNotification(method, params);
    } catch {
      // The editor has gone, which ends this process.
    }
  }

  showError(message: string): Promise<void> {
    return this.tell("window/showMessage", { type: ERROR, message });
  }

  noteRestart(): void {
    void this.tell("window/logMessage", { type: WARNING, message: "TypeScript's server stopped, and was restarted." });
    for (const token of this.#work) void this.tell("$/progress", { token, value: { kind: "end" } });
    const unregisterations = [...this.#registrations.values()];
    if (unregisterations.length > 0) this.ask("client/unregisterCapability", { unregisterations }).catch(() => {});
  }
}
