// Starts `xbase lsp` and passes the settings on. It must know nothing of the language.

import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

/** Each start waits for the one before it, so that there is never a second server. */
let running: Promise<LanguageClient | undefined> = Promise.resolve(undefined);

export async function activate(context: ExtensionContext): Promise<void> {
  const sources = workspace.createFileSystemWatcher("**/*.{xbase,xtend}");
  const output = window.createOutputChannel("Xbase");

  async function start(): Promise<LanguageClient | undefined> {
    const settings = workspace.getConfiguration("xbase");
    const command = settings.get<string>("executable", "xbase");
    const client = new LanguageClient(
      "xbase",
      "Xbase",
      { command, args: ["lsp"] },
      {
        documentSelector: ["file", "untitled"].map((scheme) => ({ language: "xbase", scheme })),
        initializationOptions: {
          classPath: settings.get<string[]>("classPath"),
          sourcePath: settings.get<string[]>("sourcePath"),
          release: settings.get<number | null>("release"),
          jdk: settings.get<string | null>("jdk"),
          xtend: settings.get<boolean>("xtend"),
          strictNull: settings.get<boolean>("strictNull"),
        },
        // eslint-disable-next-line @typescript-eslint/no-deprecated -- the server is told of changes, and does not ask
        synchronize: { configurationSection: "xbase", fileEvents: sources },
        outputChannel: output,
      },
    );
    try {
      await client.start();
      return client;
    } catch (error) {
      const advice = "Install xbase, or give its path in the setting xbase.executable.";
      void window.showErrorMessage(`Cannot start "${command} lsp". ${advice} (${String(error)})`);
      return undefined;
    }
  }

  async function restart(): Promise<void> {
    running = deactivate().then(start, start);
    await running;
  }

  context.subscriptions.push(
    sources,
    output,
    commands.registerCommand("xbase.restart", restart),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("xbase.executable")) {
        await restart();
      }
    }),
  );
  await restart();
}

export async function deactivate(): Promise<void> {
  await (await running)?.stop();
}
