import type { Hook, Implementation } from '../application/model.js';
import { camelCase } from '../application/names.js';

/** A way to wire the application. Its functions give source text. */
export interface Contender {
  name: string;
  usesHookc?: boolean;
  /** Whether it is another library. */
  isPeer?: boolean;
  /** Imports and registration. */
  setup: (hooks: Hook[]) => string[];
  /** What a caller holds to fire a hook: a function, a hook object or a name. */
  handle: (name: string) => string;
  /** The expression that fires it. */
  call: (handle: string) => string;
}

/** A library with one `registry`, whose `method` fires a hook by its name. */
interface RegistryPeer {
  name: string;
  create: string[];
  register: (entry: Implementation) => string;
  method: string;
}

export const contenders: Contender[] = [
  {
    name: 'hand-written',
    setup: (hooks) => [
      ...implementationLines(hooks),
      ...hooks.flatMap(({ name, implementations }) => [
        `function ${name}(context, amount) {`,
        ...implementations.map((implementation) => `  ${reference(implementation)}(context, amount);`),
        '}',
      ]),
    ],
    handle: (name) => name,
    call: (handle) => `${handle}(context, amount)`,
  },
  {
    name: 'hookc',
    usesHookc: true,
    setup: (hooks) => [`import { ${hooks.map(({ name }) => name).join(', ')} } from '#hooks';`],
    handle: (name) => name,
    call: (handle) => `${handle}(context, amount)`,
  },
  {
    name: 'hookc by name',
    usesHookc: true,
    setup: () => ["import { invokeAll } from '#hooks/registry';"],
    handle: quote,
    call: (handle) => `invokeAll(${handle}, context, amount)`,
  },
  {
    name: 'tapable',
    isPeer: true,
    setup: (hooks) => [
      "import { SyncHook } from 'tapable';",
      ...implementationLines(hooks),
      ...hooks.map(({ name }) => `const ${name} = new SyncHook(['context', 'amount']);`),
      ...registrations(hooks, (entry) => `${entry.hook}.tap('${entry.module}', ${bound(entry)});`),
    ],
    handle: (name) => name,
    call: (handle) => `${handle}.call(context, amount)`,
  },
  peerByName({
    name: 'tseep',
    create: ["import { EventEmitter } from 'tseep';", 'const registry = new EventEmitter();'],
    register: (entry) => `registry.on('${entry.hook}', ${bound(entry)});`,
    method: 'emit',
  }),
  peerByName({
    name: 'eventemitter3',
    create: ["import { EventEmitter } from 'eventemitter3';", 'const registry = new EventEmitter();'],
    // It takes the receiver as an argument, and so needs no bound function.
    register: (entry) =>
      `registry.on('${entry.hook}', ${reference(entry)}${entry.className ? `, ${instance(entry)}` : ''});`,
    method: 'emit',
  }),
  peerByName({
    name: 'hookable',
    create: ["import { HookableCore } from 'hookable';", 'const registry = new HookableCore();'],
    register: (entry) => `registry.hook('${entry.hook}', ${bound(entry)});`,
    // With implementations that return no promise it runs them all at once, so there is nothing to await.
    method: 'callHook',
  }),
  peerByName({
    name: '@wordpress/hooks',
    create: ["import { createHooks } from '@wordpress/hooks';", 'const registry = createHooks();'],
    register: (entry) => `registry.addAction('${entry.hook}', '${entry.module}', ${bound(entry)});`,
    method: 'doAction',
  }),
];

function peerByName({ name, create, register, method }: RegistryPeer): Contender {
  return {
    name,
    isPeer: true,
    setup: (hooks) => [...create, ...implementationLines(hooks), ...registrations(hooks, register)],
    handle: quote,
    call: (handle) => `registry.${method}(${handle}, context, amount)`,
  };
}

/** Imports every implementation, and makes one instance of each class. */
function implementationLines(hooks: Hook[]): string[] {
  const lines = registrations(hooks, (entry) => [
    `import { ${entry.className ?? entry.name} } from './${entry.file}';`,
    ...(entry.className ? [`const ${instance(entry)} = new ${entry.className}();`] : []),
  ]);
  return [...new Set(lines.flat())];
}

/** The order is final already, so that no peer spends time on sorting. */
function registrations<Source>(hooks: Hook[], register: (entry: Implementation) => Source): Source[] {
  return hooks.flatMap((hook) => hook.implementations.map(register));
}

function instance({ className }: Implementation): string {
  return camelCase(`the_${className}`);
}

function reference(implementation: Implementation): string {
  return implementation.className ? `${instance(implementation)}.${implementation.name}` : implementation.name;
}

function bound(implementation: Implementation): string {
  return reference(implementation) + (implementation.className ? `.bind(${instance(implementation)})` : '');
}

function quote(name: string): string {
  return `'${name}'`;
}
