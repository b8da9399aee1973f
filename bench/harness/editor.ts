// As much of an editor as it takes to time the language server, which runs in a process of its own.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { bin } from './command.js';

/** The milliseconds from sending a text to getting its diagnostics, and their codes. */
export interface Answer {
  time: number;
  codes: unknown[];
}

export interface Editor {
  /** Gives the file's text, and a function that sends a new one. */
  open(file: string): Promise<{ text: string; change(text: string): Promise<Answer> }>;
  close(): Promise<void>;
}

export async function startEditor(root: string): Promise<Editor> {
  const server = spawn(process.execPath, [bin, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = once(server, 'exit');
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(root).href, capabilities: {} });
  await connection.sendNotification('initialized', {});

  let versions = 0;
  const send = (method: string, describe: (version: number) => object): Promise<Answer> =>
    new Promise((resolve, reject) => {
      const [version, start] = [++versions, performance.now()];
      setTimeout(() => reject(new Error('No diagnostics came within two minutes.')), 120_000).unref();
      connection.onNotification('textDocument/publishDiagnostics', (published: PublishDiagnosticsParams) => {
        if (published.version === version)
          resolve({ time: performance.now() - start, codes: published.diagnostics.map(({ code }) => code) });
      });
      connection.sendNotification(method, describe(version)).catch(reject);
    });

  return {
    async open(file) {
      const [uri, text] = [pathToFileURL(join(root, file)).href, readFileSync(join(root, file), 'utf8')];
      await send('textDocument/didOpen', (version) => ({
        textDocument: { uri, version, languageId: 'typescript', text },
      }));
      const change = (next: string): Promise<Answer> =>
        send('textDocument/didChange', (version) => ({
          textDocument: { uri, version },
          contentChanges: [{ text: next }],
        }));
      return { text, change };
    },
    async close() {
      server.stdin.end();
      await exited;
      connection.dispose();
    },
  };
}
