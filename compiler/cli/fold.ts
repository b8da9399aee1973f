// A person reads a few warnings of a kind. Hundreds only push the errors off the screen.
import { groupBy } from '../diagnostics/group.js';
import type { Diagnostic } from '../diagnostics/reporter.js';

/** Up to this many warnings of one code are all shown. */
const MANY = 5;
/** How many are shown of more. */
const EXAMPLES = 3;

export interface Folded {
  /** Every error, and the first warnings of each code, in the order given. */
  shown: Diagnostic[];
  /** The other warnings, by code. */
  hidden: Map<string, Diagnostic[]>;
}

export function fold(diagnostics: Diagnostic[]): Folded {
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning');
  const hidden = new Map<string, Diagnostic[]>();
  for (const [code, all] of groupBy(warnings, (warning) => warning.code))
    if (all.length > MANY) hidden.set(code, all.slice(EXAMPLES));
  const leftOut = new Set([...hidden.values()].flat());
  return { shown: diagnostics.filter((diagnostic) => !leftOut.has(diagnostic)), hidden };
}
