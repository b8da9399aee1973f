// The config's `diagnostics` key.
import { catalogue, type Code } from '../../diagnostics/catalogue.js';
import type { Levels } from '../../diagnostics/levels.js';
import type { Place } from '../../diagnostics/place.js';
import type { Report } from '../../diagnostics/reporter.js';
import { suggest } from '../../diagnostics/suggest.js';

/** Reports the entries that cannot have the effect that they ask for. */
export function checkLevels(levels: Levels, placeOf: (code: string) => Place, report: Report): void {
  for (const [code, level] of Object.entries(levels)) {
    if (code === '*') continue;
    if (!Object.hasOwn(catalogue, code)) {
      report('unknown-code', placeOf(code), code, suggest(code, Object.keys(catalogue)));
    } else if (level !== 'error' && catalogue[code as Code].isFatal) {
      report('cannot-lower', placeOf(code), code);
    }
  }
}
