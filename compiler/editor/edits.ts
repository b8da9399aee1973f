// Changes to files, which the server only ever proposes.
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { groupBy } from '../diagnostics/group.js';
import type { Documents } from './documents.js';
import type { FileSpan } from './source/strings.js';

export interface Edit extends FileSpan {
  text: string;
}

/** Each edit once, in the order of the text. */
export function editsByFile(edits: Edit[]): Map<string, Edit[]> {
  const unique = new Map(edits.map((edit) => [`${edit.file}:${edit.start}`, edit])).values();
  return groupBy(
    [...unique].sort((a, b) => a.start - b.start),
    ({ file }) => file,
  );
}

/** `edits` are those of one file, in order. */
export function applyEdits(text: string, edits: Edit[]): string {
  return edits.reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

export function toTextEdit(edit: Edit, documents: Documents): TextEdit {
  return { range: documents.locate(edit).range, newText: edit.text };
}

/** With versions, an editor refuses the edit if a document has changed meanwhile. Not every editor takes them. */
export function toWorkspaceEdit(edits: Edit[], documents: Documents, withVersions: boolean): WorkspaceEdit {
  const changes = [...editsByFile(edits)].map(([file, own]) => ({
    textDocument: { uri: documents.uriOf(file), version: documents.versionOf(file) },
    edits: own.map((edit) => toTextEdit(edit, documents)),
  }));
  if (withVersions) return { documentChanges: changes };
  return { changes: Object.fromEntries(changes.map((change) => [change.textDocument.uri, change.edits])) };
}
