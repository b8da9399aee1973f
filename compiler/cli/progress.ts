import type { Progress } from '../stages/scan/sources.js';
import { stderr } from './terminal.js';

/** Milliseconds. Work that is over sooner shows nothing, so that nothing flickers. */
const PATIENCE = 200;
const INTERVAL = 80;
const CLEAR_LINE = '\r\x1b[K';

export interface Status {
  /** Says what is under way. */
  show(text: string): void;
  onProgress: Progress;
}

/** Runs `work` with a status line on a terminal, and takes the line away again. */
export async function withStatus<Result>(work: (status: Status) => Promise<Result>): Promise<Result> {
  let isShown = false;
  let due = performance.now() + PATIENCE;
  const show = (text: string): void => {
    if (!stderr.isTerminal()) return;
    stderr.write(`${CLEAR_LINE}${text}…`);
    isShown = true;
  };
  const onProgress: Progress = (done, total) => {
    if (performance.now() < due && !(isShown && done === total)) return;
    due = performance.now() + INTERVAL;
    show(done < total ? `Scanning ${done} of ${total} files` : 'Linking');
  };
  try {
    return await work({ show, onProgress });
  } finally {
    if (isShown) stderr.write(CLEAR_LINE);
  }
}
