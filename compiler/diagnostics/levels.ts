// How much each code counts in a project: its own severity, `strict`, and the config's `diagnostics`.
import { catalogue, type Code, type Severity } from './catalogue.js';

export type Level = Severity | 'off';
/** A code, or `*` for all that have no entry of their own. */
export type Levels = Readonly<Record<string, Level | undefined>>;

export interface Policy {
  strict?: boolean;
  diagnostics?: Levels;
}

export function levelOf(code: Code, { strict, diagnostics = {} }: Policy): Level {
  const { severity, isFatal, onlySuspects } = catalogue[code];
  if (isFatal) return 'error';
  return diagnostics[code] ?? diagnostics['*'] ?? (strict && !onlySuspects ? 'error' : severity);
}

/** Whether a comment may silence the code. A warning that the project raises is still one. */
export function isWarning(code: Code, policy: Policy): boolean {
  return catalogue[code].severity === 'warning' || levelOf(code, policy) === 'warning';
}
