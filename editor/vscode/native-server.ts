// Microsoft's TypeScript 7 extension takes the place of tsserver, and lets no other extension change what it reads.
import * as vscode from "vscode";

/** In the order in which VS Code reads them. */
const SETTINGS = ["js/ts.experimental.useTsgo", "typescript.experimental.useTsgo"];
const SWITCH_OFF = "Switch It Off for This Workspace";

export const NO_PLUGINS =
  "above-below cannot type threads while the TypeScript 7 extension's server is on, as that server loads no plugins.";

/** VS Code has this command only while it runs tsserver. */
export const TSSERVER_REQUEST = "typescript.tsserverRequest";

/** The setting that has switched tsserver off, if one has. It has no effect without Microsoft's extension. */
export async function nativeServerSetting(): Promise<string | undefined> {
  await vscode.extensions.getExtension("vscode.typescript-language-features")?.activate();
  const settings = vscode.workspace.getConfiguration();
  const isSet = (name: string) => {
    const { globalValue, workspaceValue } = settings.inspect(name) ?? {};
    return (workspaceValue ?? globalValue) !== undefined;
  };
  const setting = SETTINGS.find(isSet) ?? SETTINGS[0]!;
  const isOff = settings.get(setting) && !(await vscode.commands.getCommands()).includes(TSSERVER_REQUEST);
  return isOff ? setting : undefined;
}

/** Says so once, when a file with macros is in view, and offers the setting. */
export function warnOfNativeServer(): vscode.Disposable[] {
  let hasWarned = false;
  async function look(): Promise<void> {
    const setting = await nativeServerSetting();
    if (!setting) hasWarned = false;
    const hasMacros = vscode.window.visibleTextEditors.some(({ document }) =>
      /["']above-below["']/.test(document.getText()),
    );
    if (!setting || hasWarned || !hasMacros) return;
    hasWarned = true;
    const message = `${NO_PLUGINS} Your build and \`above-below check\` can stay on TypeScript 7.`;
    if ((await vscode.window.showWarningMessage(message, SWITCH_OFF)) !== SWITCH_OFF) return;
    // With no folder open there is no workspace to keep the setting.
    const { Global, Workspace } = vscode.ConfigurationTarget;
    await vscode.workspace.getConfiguration().update(setting, false, vscode.workspace.name ? Workspace : Global);
  }
  void look();
  return [vscode.window.onDidChangeVisibleTextEditors(look), vscode.workspace.onDidChangeConfiguration(look)];
}
