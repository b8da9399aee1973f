import type { HookPage } from '../../model.js';
import { data, dropped, neverCalled, neverImplemented } from '../data.js';
import { html, type Child } from '../elements.js';
import { callRows, hookRows, quiet, rows, section, spot, type View } from '../parts.js';
import { droppedList } from './order.js';

function hookSection(title: string, hooks: HookPage[], meaning: string, otherwise: string): Child {
  return section(
    title,
    hooks.length,
    quiet(hooks.length > 0 ? meaning : otherwise),
    hookRows(hooks.map(({ name }) => name)),
  );
}

export function unusedView(): View {
  const { dynamicCalls, unknownCalls } = data;
  const content = [
    html('h1', {}, 'Unused'),
    hookSection(
      'Never called',
      neverCalled,
      'No call in the application or in an enabled module names these hooks.',
      'Every hook is called.',
    ),
    dynamicCalls.length > 0 &&
      section(
        'Calls with a computed name',
        dynamicCalls.length,
        quiet('These may run any hook.'),
        callRows(dynamicCalls),
      ),
    hookSection(
      'Never implemented',
      neverImplemented,
      'These hooks are declared, and nothing runs on them.',
      'Every declared hook is implemented.',
    ),
    unknownCalls.length > 0 &&
      section(
        'Calls to unknown hooks',
        unknownCalls.length,
        quiet('Nothing declares or implements these names.'),
        rows(unknownCalls, (call) => [
          html('span', { class: 'name' }, call.name),
          html('code', { class: 'call' }, call.code),
          spot(call),
        ]),
      ),
    dropped.length > 0 &&
      section('Left out', dropped.length, quiet('These implementations do not run.'), droppedList(dropped, true)),
  ];
  return { title: 'Unused', content };
}
