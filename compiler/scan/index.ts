import type * as ChildProcess from 'node:child_process';
import { lazy } from '../files/lazy.js';
import { packageFile } from '../files/package.js';
import { emptyFacts, type Facts } from './facts.js';
import { measureNesting } from './nesting.js';
import { parseFacts } from './parse.js';

const childProcess = lazy<typeof ChildProcess>('node:child_process');

/** If the parser runs out of stack there, only the child dies. */
function parseInChild(file: string, text: string): Facts {
  const { status, stdout, error } = childProcess().spawnSync(
    process.execPath,
    [packageFile('dist/compiler/scan/child.js'), file],
    { input: text, encoding: 'utf8', maxBuffer: Infinity },
  );
  if (status === 0) return JSON.parse(stdout) as Facts;
  return emptyFacts(error ? { code: 'unreadable-file', reason: error.message } : { code: 'nesting-too-deep' });
}

/** One file's text in, plain facts out. Its name only tells the language. */
export function scan(file: string, text: string): Facts {
  const nesting = measureNesting(text);
  if (nesting === 'safe') return parseFacts(file, text);
  if (nesting === 'risky') return parseInChild(file, text);
  return emptyFacts({ code: 'nesting-too-deep', span: { start: nesting.tooDeepAt, end: nesting.tooDeepAt + 1 } });
}
