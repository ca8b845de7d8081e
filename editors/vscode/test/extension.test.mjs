// Runs the compiled extension against stand-ins for the editor and the client library.

import assert from "node:assert/strict";
import Module, { createRequire } from "node:module";
import test from "node:test";

const settings = {
  executable: "/opt/xbase",
  classPath: ["lib/*"],
  sourcePath: ["java"],
  release: 11,
  jdk: null,
  xtend: true,
  strictNull: true,
};
const [clients, errors] = [[], []];
let settingChanged;

const standIns = {
  vscode: {
    commands: { registerCommand() {} },
    window: { createOutputChannel() {}, showErrorMessage: (message) => errors.push(message) },
    workspace: {
      createFileSystemWatcher() {},
      getConfiguration: () => ({ get: (key) => settings[key] }),
      onDidChangeConfiguration(listener) {
        settingChanged = (changed) => listener({ affectsConfiguration: (name) => name === changed });
      },
    },
  },
  "vscode-languageclient/node": {
    LanguageClient: class {
      constructor(id, name, server, options) {
        clients.push(Object.assign(this, { server, options, isRunning: false }));
      }
      async start() {
        assert.notEqual(this.server.command, "missing");
        this.isRunning = true;
      }
      async stop() {
        this.isRunning = false;
      }
    },
  },
};
const load = Module._load;
Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);
const extension = createRequire(import.meta.url)("../out/extension.js");
const runningCommands = () => clients.filter((client) => client.isRunning).map((client) => client.server.command);

test("one server runs, with the current settings", async () => {
  await extension.activate({ subscriptions: [] });
  assert.deepEqual(clients[0].server, { command: "/opt/xbase", args: ["lsp"] });
  assert.deepEqual(clients[0].options.initializationOptions, {
    classPath: ["lib/*"],
    sourcePath: ["java"],
    release: 11,
    jdk: null,
    xtend: true,
    strictNull: true,
  });
  assert.equal(clients[0].options.synchronize.configurationSection, "xbase");

  await settingChanged("xbase.release");
  assert.equal(clients.length, 1);

  settings.executable = "missing";
  await settingChanged("xbase.executable");
  assert.deepEqual(runningCommands(), []);
  assert.match(errors[0], /"missing lsp".*xbase\.executable/);

  settings.executable = "xbase";
  await Promise.all([settingChanged("xbase.executable"), settingChanged("xbase.executable")]);
  assert.deepEqual(runningCommands(), ["xbase"]);

  await extension.deactivate();
  assert.deepEqual(runningCommands(), []);
});
