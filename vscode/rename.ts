// TypeScript can rename a hook's identifier too, and would leave its convention functions and strings behind.
import { Range, window, workspace, WorkspaceEdit, type Position, type TextDocument } from 'vscode';
import { PrepareRenameRequest, RenameRequest, type LanguageClient, type Middleware } from 'vscode-languageclient/node';

/** The word that spells a hook, or null if there is none. It throws the server's refusal. */
async function findWord(client: LanguageClient, document: TextDocument, position: Position): Promise<Range | null> {
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
  const word = await client.sendRequest(PrepareRenameRequest.type, place);
  return word && 'range' in word ? client.protocol2CodeConverter.asRange(word.range) : null;
}

function showRefusal(error: unknown): void {
  void window.showErrorMessage((error as Error).message);
}

/** After a refusal VS Code quietly asks the next provider, so a refusal is shown here and passed on as an empty edit. */
export function keepRefusals(client: () => LanguageClient): Middleware {
  return {
    prepareRename: (document, position) =>
      findWord(client(), document, position).catch((error) => {
        showRefusal(error);
        return document.getWordRangeAtPosition(position) ?? new Range(position, position);
      }),
    async provideRenameEdits(document, position, newName, token, next) {
      try {
        return await next(document, position, newName, token);
      } catch (error) {
        showRefusal(error);
        return new WorkspaceEdit();
      }
    },
  };
}

/** For where another extension's provider comes first, and takes F2. */
export async function renameAtCursor(client: LanguageClient | undefined): Promise<void> {
  const editor = window.activeTextEditor;
  if (!client || !editor) return void window.showWarningMessage('Open a file of a project that has hookc installed.');
  const [document, position] = [editor.document, editor.selection.active];
  try {
    const word = await findWord(client, document, position);
    if (!word) return void window.showWarningMessage('The cursor is not on the name of a hook.');
    const newName = await window.showInputBox({ prompt: "The hook's new name", value: document.getText(word) });
    if (newName === undefined) return;
    const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
    const edit = await client.sendRequest(RenameRequest.type, { ...place, newName });
    if (edit && !client.validateWorkspaceEdit(edit)) throw new Error('A file has changed meanwhile. Rename it again.');
    if (edit)
      await workspace.applyEdit(await client.protocol2CodeConverter.asWorkspaceEdit(edit), { isRefactoring: true });
  } catch (error) {
    showRefusal(error);
  }
}
