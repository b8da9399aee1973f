// Takes hookc's markers out of a file, for bundlers. Every other character keeps its line and column.
import type { Facts, Span } from '../scan/facts.js';
import type { Evaluator } from './evaluate.js';
import { toScope } from './symbols.js';
import { isMarked } from './values.js';

type Edit = Span & { first?: string; last?: string };

/** Without a decorator before it, such a member could be read as more of the previous field's value. */
const JOINS_PREVIOUS = /^\s*(?:[[*]|in\b|instanceof\b)/;

function findEdits(file: string, text: string, facts: Facts, markers: Evaluator): Edit[] {
  const scope = { file: toScope(file, facts) };
  const edits: Edit[] = [];
  for (const { value } of facts.bindings) {
    if (value.type === 'class') {
      for (const { decorators = [], start } of value.members) {
        const own = decorators.filter(({ expression }) => isMarked(markers.evaluate(expression, scope), 'Hook'));
        const needsBreak =
          own.length === decorators.length && JOINS_PREVIOUS.test(text.slice(own.at(-1)?.end, start + 11));
        edits.push(...own.map(({ start, end }) => ({ start, end, first: needsBreak ? ';' : undefined })));
      }
    } else if (value.type === 'call' && value.args[1] && !value.args.some(({ type }) => type === 'spread')) {
      // A bundler cannot know that `implement` has no effect, and would keep the function though nothing calls it.
      const callee = markers.evaluate(value.callee, scope);
      if (callee.is !== 'hookc' || callee.name !== 'implement') continue;
      edits.push(
        { start: value.start, end: value.args[1].start, first: '(' },
        { start: value.args[1].end, end: value.end, last: ')' },
      );
    }
  }
  for (const { start, end, expression, decorator } of facts.strays) {
    if (decorator && isMarked(markers.evaluate(expression, scope), 'Hook')) edits.push({ start, end });
  }
  return edits.sort((a, b) => a.start - b.start);
}

/** Undefined if the text has no marker. */
export function eraseMarkers(file: string, text: string, facts: Facts, markers: Evaluator): string | undefined {
  const edits = facts.error ? [] : findEdits(file, text, facts, markers);
  if (edits.length === 0) return undefined;
  let result = '';
  for (const { start, end, first = '', last = '' } of edits) {
    if (start < result.length) continue;
    const blank = text.slice(start + first.length, end - last.length).replace(/[^\t\r\n\u2028\u2029]/g, ' ');
    result += text.slice(result.length, start) + first + blank + last;
  }
  return result + text.slice(result.length);
}
