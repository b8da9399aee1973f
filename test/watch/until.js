import { vi } from 'vitest';

/** Tries until `check` does not throw. The limit only ends a test that has failed anyway. */
export function until(check) {
  return vi.waitFor(check, { timeout: 60_000, interval: 10 });
}
