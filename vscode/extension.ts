// Starts the project's own hookc as a language server. The manifest keeps this from running in an untrusted workspace.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { commands, languages, window, workspace, type ExtensionContext, type TextDocument } from 'vscode';
import { DidChangeConfigurationNotification, LanguageClient } from 'vscode-languageclient/node';
import { keepRefusals, renameAtCursor } from './rename.js';

const documentSelector = [
  { scheme: 'file', pattern: '**/*.{ts,tsx,mts,cts,js,jsx,mjs,cjs,vue,svelte,astro}' },
  { scheme: 'file', pattern: '**/{module,package,hookc.config,tsconfig*}.json' },
];

/** One server has all folders, so that a rename reaches every project that shares a module. */
let client: LanguageClient | undefined;

function findCommand(folder: string): string | undefined {
  const home = join(folder, 'node_modules/hookc');
  const manifest = join(home, 'package.json');
  if (existsSync(manifest)) return join(home, JSON.parse(readFileSync(manifest, 'utf8')).bin.hookc);
  return dirname(folder) === folder ? undefined : findCommand(dirname(folder));
}

function readSettings(): { profile: string | undefined } {
  return { profile: workspace.getConfiguration('hookc').get('profile') };
}

function startFor(document: TextDocument): void {
  // Trust is given to the workspace, and not to every file that is opened beside it.
  if (client || !workspace.getWorkspaceFolder(document.uri) || !languages.match(documentSelector, document)) return;
  const command = findCommand(dirname(document.fileName));
  if (!command) return;
  const server = { command: 'node', args: [command, 'lsp', '--stdio'] };
  client = new LanguageClient('hookc', 'hookc', server, {
    documentSelector,
    initializationOptions: readSettings,
    middleware: keepRefusals(() => client!),
  });
  // The client shows the failure itself.
  client.start().catch(() => {});
}

async function restart(): Promise<void> {
  await deactivate();
  if (window.activeTextEditor) startFor(window.activeTextEditor.document);
  workspace.textDocuments.forEach(startFor);
  if (!client) void window.showWarningMessage('No open file has hookc installed. Run npm install in its project.');
}

export function activate({ subscriptions }: ExtensionContext): void {
  subscriptions.push(
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration('hookc'))
        void client?.sendNotification(DidChangeConfigurationNotification.type, { settings: { hookc: readSettings() } });
    }),
    commands.registerCommand('hookc.restart', restart),
    commands.registerCommand('hookc.rename', () => renameAtCursor(client)),
  );
  workspace.textDocuments.forEach(startFor);
}

export async function deactivate(): Promise<void> {
  // A server that never started cannot be stopped.
  await client?.dispose().catch(() => {});
  client = undefined;
}
