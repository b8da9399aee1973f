import { summaryOf } from '../summary.js';
import { data } from './data.js';

export interface Entry {
  view: 'hook' | 'module';
  name: string;
  /** Shown beside the name. */
  aside: string;
  /** Where else a word may be found, the most telling first. The part that matches is shown under the name. */
  details: string[];
}

export interface Match {
  entry: Entry;
  detail?: string;
}

const entries: Entry[] = [
  ...data.hooks.map(({ name, identifier = name, owner, doc, implementations, dropped }): Entry => {
    const ids = [...implementations, ...dropped].map(({ id }) => id);
    const details = [identifier, ...ids, summaryOf(doc), ...(owner === undefined ? [] : [`owned by ${owner}`])];
    return { view: 'hook', name, aside: String(implementations.length), details };
  }),
  ...data.modules.map(({ name, enabled, label = '', description = '' }): Entry => ({
    view: 'module',
    name,
    aside: enabled ? 'module' : 'disabled',
    details: [label, description],
  })),
];

/** Case and separators do not count: `userLogin` finds `user_login`. */
function normalise(text: string): string {
  return text.toLowerCase().replace(/[_:.-]/g, '');
}

let index: { entry: Entry; name: string; details: string[] }[] | undefined;

/** What holds every word of the query: whole names first, then starts of names, parts of names, and details. */
export function search(query: string): Match[] {
  const words = normalise(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return entries.map((entry) => ({ entry }));
  index ??= entries.map((entry) => ({ entry, name: normalise(entry.name), details: entry.details.map(normalise) }));
  const whole = words.join('');
  const ranked: Match[][] = [[], [], [], []];
  for (const { entry, name, details } of index) {
    const missing = words.filter((word) => !name.includes(word));
    const found = missing.map((word) => details.findIndex((detail) => detail.includes(word)));
    if (found.includes(-1)) continue;
    const rank = found.length > 0 ? 3 : name === whole ? 0 : name.startsWith(whole) ? 1 : 2;
    ranked[rank]!.push({ entry, detail: entry.details[found[0] ?? -1] });
  }
  return ranked.flat();
}
