// Brings the builds' diagnostics to the editor.
import { DiagnosticSeverity, DiagnosticTag, type Connection, type Diagnostic } from 'vscode-languageserver';
import { groupBy } from '../diagnostics/group.js';
import { findingOf, type Diagnostic as Reported } from '../diagnostics/reporter.js';
import { statOf } from '../disk/paths.js';
import type { Documents } from './documents.js';
import type { Session } from './session.js';

export interface Publisher {
  /** Sends what has changed since the last time. */
  publish(sessions: Iterable<Session>): void;
  /** What was published last. */
  of(file: string): Diagnostic[];
  /** Makes the next publication tell of this file even if nothing has changed, so that its new version has an answer. */
  expect(file: string): void;
}

/** An editor shows nothing on a folder. */
function fileToShow(reported: Reported, root: string): string {
  const { file } = findingOf(reported).place;
  if (!statOf(file)?.isDirectory()) return file;
  return [`${file}/module.json`, `${file}/package.json`, `${root}/package.json`].find(statOf) ?? file;
}

export function toProtocol(reported: Reported, documents: Documents): Diagnostic {
  const { code, severity, message, hint } = reported;
  return {
    range: documents.locate(findingOf(reported).place).range,
    severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: 'hookc',
    message: `${message}\n${hint}`,
    ...(code === 'deprecated-hook' && { tags: [DiagnosticTag.Deprecated] }),
  };
}

function collect(sessions: Iterable<Session>, documents: Documents): Map<string, Diagnostic[]> {
  const all = [...sessions].flatMap(({ root, last }) =>
    (last()?.diagnostics ?? []).map((reported) => ({
      file: fileToShow(reported, root),
      diagnostic: toProtocol(reported, documents),
    })),
  );
  // Projects that share a module say the same of it.
  const unique = new Map(all.map((each) => [JSON.stringify(each), each])).values();
  const byFile = groupBy([...unique], ({ file }) => file);
  return new Map([...byFile].map(([file, found]) => [file, found.map(({ diagnostic }) => diagnostic)]));
}

/** A client that `pulls` asks for the diagnostics of its open documents. Those of other files are pushed all the same. */
export function createPublisher(connection: Connection, documents: Documents, pulls: boolean): Publisher {
  let current = new Map<string, Diagnostic[]>();
  const pushed = new Map<string, { uri: string; state: string }>();
  const expected = new Set<string>();

  const push = (file: string): void => {
    const isPulled = pulls && documents.isOpen(file);
    const diagnostics = (isPulled ? undefined : current.get(file)) ?? [];
    const [uri, state] = [documents.uriOf(file), JSON.stringify(diagnostics)];
    const before = pushed.get(file) ?? { uri, state: '[]' };
    if (before.uri !== uri) void connection.sendDiagnostics({ uri: before.uri, diagnostics: [] });
    else if (before.state === state && (isPulled || !expected.has(file))) return;
    if (diagnostics.length > 0) pushed.set(file, { uri, state });
    else pushed.delete(file);
    void connection.sendDiagnostics({ uri, version: documents.versionOf(file) ?? undefined, diagnostics });
  };

  return {
    publish(sessions) {
      const before = JSON.stringify([...current]);
      current = collect(sessions, documents);
      for (const file of new Set([...expected, ...pushed.keys(), ...current.keys()])) push(file);
      expected.clear();
      if (pulls && before !== JSON.stringify([...current])) connection.languages.diagnostics.refresh().catch(() => {});
    },
    of: (file) => current.get(file) ?? [],
    expect: (file) => void expected.add(file),
  };
}
