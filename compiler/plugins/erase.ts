// Takes hookc's markers out of a file, for bundlers. Every other character keeps its line and column.
import type { Evaluator } from '../stages/evaluate/index.js';
import { toScope } from '../stages/evaluate/symbols.js';
import { isMarked } from '../stages/evaluate/values.js';
import type { Facts, Member, Span } from '../stages/scan/facts.js';

/** A span to blank, but for its first and last character. */
export interface Erasure extends Span {
  isDecorator: boolean;
  first?: string;
  last?: string;
}

/** Without a decorator before it, such a member could be read as more of the previous field's value. */
const JOINS_PREVIOUS = /(?:\s|\/\/.*$|\/\*(?:[^*]|\*(?!\/))*\*\/)*(?:[[*]|in\b|instanceof\b)/my;

/** A field of such a name, with no semicolon, would become the next member's modifier. */
function isLikeModifier(member: Member | undefined): boolean {
  return member?.kind === 'field' && member.key.type === 'literal' && /^(?:[gs]et|static)$/.test(`${member.key.value}`);
}

/** In the order of the text. */
export function findMarkers(file: string, text: string, facts: Facts, markers: Evaluator): Erasure[] {
  if (facts.error) return [];
  const scope = { file: toScope(file, facts) };
  const edits: Erasure[] = [];
  for (const { value } of facts.bindings) {
    if (value.type === 'class') {
      for (const [at, { decorators = [] }] of value.members.entries()) {
        const own = decorators.filter(({ expression }) => isMarked(markers.evaluate(expression, scope), 'Hook'));
        if (own.length === 0) continue;
        JOINS_PREVIOUS.lastIndex = own.at(-1)!.end;
        const needsBreak =
          own.length === decorators.length && (JOINS_PREVIOUS.test(text) || isLikeModifier(value.members[at - 1]));
        edits.push(...own.map(({ start, end }) => ({ start, end, isDecorator: true, first: needsBreak ? ';' : '' })));
      }
    } else if (value.type === 'call' && value.args[1] && !value.args.some(({ type }) => type === 'spread')) {
      // A bundler cannot know that `implement` has no effect, and would keep the function though nothing calls it.
      const callee = markers.evaluate(value.callee, scope);
      if (callee.is !== 'hookc' || callee.name !== 'implement') continue;
      edits.push(
        { start: value.start, end: value.args[1].start, isDecorator: false, first: '(' },
        { start: value.args[1].end, end: value.end, isDecorator: false, last: ')' },
      );
    }
  }
  for (const { start, end, expression, decorator } of facts.strays) {
    if (decorator && isMarked(markers.evaluate(expression, scope), 'Hook'))
      edits.push({ start, end, isDecorator: true });
  }
  return edits.sort((a, b) => a.start - b.start);
}

export function eraseMarkers(text: string, edits: readonly Erasure[]): string {
  let result = '';
  for (const { start, end, first = '', last = '' } of edits) {
    if (start < result.length) continue;
    const blank = text.slice(start + first.length, end - last.length).replace(/[^\t\r\n\u2028\u2029]/g, ' ');
    result += text.slice(result.length, start) + first + blank + last;
  }
  return result + text.slice(result.length);
}
