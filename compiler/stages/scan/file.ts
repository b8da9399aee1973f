import type * as ChildProcess from 'node:child_process';
import { packageFile } from '../../disk/installation.js';
import { lazy } from '../../disk/lazy.js';
import { emptyFacts, type Facts } from './facts.js';
import { measureNesting } from './nesting.js';
import { parseFacts } from './parse.js';

const childProcess = lazy<typeof ChildProcess>('node:child_process');

/** A syntax tree takes up to a hundred times the memory of its text. */
const LARGE_TEXT = 1024 * 1024;
const MAX_FACTS_SIZE = 64 * 1024 * 1024;
/** How Windows ends a process that has run out of stack. Elsewhere a signal does. */
const STACK_OVERFLOW_STATUS = 0xc00000fd;

/** If the parser runs out of stack or memory there, only the child dies. */
function parseInChild(file: string, text: string, nesting: 'safe' | 'risky'): Facts {
  const { status, signal, stdout, stderr, error } = childProcess().spawnSync(
    process.execPath,
    ['--max-old-space-size=4096', packageFile('dist/compiler/stages/scan/child.js'), file, nesting],
    { input: text, encoding: 'utf8', maxBuffer: MAX_FACTS_SIZE },
  );
  if (status === 0) return JSON.parse(stdout) as Facts;
  const isOutOfStack = /^SIG(?:SEGV|BUS|ILL)$/.test(signal ?? '') || status === STACK_OVERFLOW_STATUS;
  if (isOutOfStack || /call stack/.test(stderr)) return emptyFacts({ code: 'nesting-too-deep' });
  const isOutOfMemory = !error || (error as NodeJS.ErrnoException).code === 'ENOBUFS';
  return emptyFacts({ code: 'unreadable-file', reason: isOutOfMemory ? 'it is too much to parse' : error.message });
}

/** One file's text in, plain facts out. Its name only tells the language. */
export function scan(file: string, text: string): Facts {
  const nesting = measureNesting(text);
  if (nesting === 'safe' && text.length < LARGE_TEXT) return parseFacts(file, text);
  if (typeof nesting === 'string') return parseInChild(file, text, nesting);
  return emptyFacts({ code: 'nesting-too-deep', span: { start: nesting.tooDeepAt, end: nesting.tooDeepAt + 1 } });
}
