import type { Hook } from '../application/model.js';
import type { Contender } from './contenders.js';

/** Writes an entry file that exports `fire(context, amount)`, which fires every hook once. */
export type Driver = (contender: Contender, hooks: Hook[]) => string;

/** Walks an array. The one call site sees every hook, so the optimiser cannot melt the hooks into the driver. */
export function arrayDriver({ setup, handle, call }: Contender, hooks: Hook[]): string {
  return `${setup(hooks).join('\n')}

const handles = [${hooks.map(({ name }) => handle(name)).join(', ')}];

export function fire(context, amount) {
  for (let index = 0; index < handles.length; index++) {
    const handle = handles[index];
    ${call('handle')};
  }
}
`;
}

/** Has a call site for each hook, as an application does, though here they all stand in one function. */
export function callSiteDriver({ setup, handle, call }: Contender, hooks: Hook[]): string {
  return `${setup(hooks).join('\n')}

export function fire(context, amount) {
${hooks.map(({ name }) => `  ${call(handle(name))};`).join('\n')}
}
`;
}
