// Runs the samples of docs/recipes.md as they stand there.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkout, createProject } from '../support/project.js';

const page = readFileSync(join(checkout, 'docs/recipes.md'), 'utf8');
const samples = Object.fromEntries(
  [...page.matchAll(/^```ts\n\/\/ (\S+)\n([^]*?)^```/gm)].map((match) => match.slice(1)),
);

const project = createProject(
  {
    ...samples,
    'modules/shop/api.ts': `
      import { defineHook } from 'hookc';
      export const price = defineHook<(cents: number) => number>({ kind: 'waterfall' });
      export const pay = defineHook<(cents: number) => void>({ async: true });`,
    'modules/shop/index.ts': `
      import { price } from '#hooks';
      export async function shop_pay(cents: number) {
        await new Promise((resolve) => setImmediate(resolve));
        if (price(cents) > 1000) throw new Error('declined');
      }
      export function shop_price(cents: number) {
        if (cents < 0) throw new RangeError('negative');
        return cents;
      }`,
    'modules/cache/index.ts':
      "export const cache_cached_page = (path: string) => (path === '/' ? 'cached' : undefined);",
    'modules/pages/index.ts': `
      import { loaded } from '../../loaded.js';
      loaded.push('pages');
      export const pages_build_page = (path: string) => 'built ' + path;`,
    'loaded.ts': 'export const loaded: string[] = [];',
    'tsconfig.json': {
      compilerOptions: {
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        module: 'nodenext',
        target: 'es2022',
        types: ['node'],
        paths: { '#hooks': ['./hooks.gen/index.ts'], '#hooks/*': ['./hooks.gen/*.ts'] },
      },
      exclude: ['dist', 'main.ts'],
    },
  },
  {
    link: [
      'awilix',
      '@types/node',
      '@opentelemetry/api',
      '@opentelemetry/sdk-trace-base',
      '@opentelemetry/context-async-hooks',
    ],
  },
);
const external = ['awilix', '@opentelemetry/*'];

test('the samples pass the type checker', async () => {
  expect((await project.compile({ trace: true })).diagnostics).toEqual([]);
  expect(project.node(join(checkout, 'node_modules/typescript/bin/tsc'))).toMatchObject({ stdout: '', status: 0 });
});

test('awilix makes the instances, for the dispatchers and for tenants', async () => {
  const entry = "import './container.js'; export { price } from '#hooks'; export * from './tenants.js';";
  const { price, priceFor } = await project.load(entry, { external });
  expect([price(100), priceFor('retail', 100), priceFor('wholesale', 100)]).toEqual([120, 120, 100]);
});

test('OpenTelemetry gets nested spans, with the errors', async () => {
  const entry = `
    import { context, trace } from '@opentelemetry/api';
    import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks';
    import { BasicTracerProvider } from '@opentelemetry/sdk-trace-base';
    import './container.js';
    export * from './tracing.js';
    export * from '#hooks';
    export const spans = [];
    context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
    const spanProcessors = [{ onStart() {}, onEnd: (span) => spans.push(span) }];
    trace.setGlobalTracerProvider(new BasicTracerProvider({ spanProcessors }));`;
  const { pay, price, spans, stopTracing } = await project.load(entry, { external, options: { trace: true } });
  const ended = () => spans.splice(0).map(({ name, status, events }) => [name, status.code, events.length]);

  await pay(100);
  const parent = spans[2].spanContext().spanId;
  expect(spans.map((span) => span.parentSpanContext?.spanId)).toEqual([parent, parent, undefined]);
  expect(spans[1].attributes).toEqual({ hook: 'price', module: 'tax' });
  expect(ended()).toEqual([
    ['shop:shop_price', 0, 0],
    ['tax:TaxHooks.addTax', 0, 0],
    ['shop:shop_pay', 0, 0],
  ]);

  await expect(pay(5000)).rejects.toThrow('declined');
  expect(ended().at(-1)).toEqual(['shop:shop_pay', 2, 1]);
  expect(() => price(-1)).toThrow(RangeError);
  expect(ended()).toEqual([['shop:shop_price', 2, 1]]);

  stopTracing();
  expect(price(100)).toBe(120);
  expect(ended()).toEqual([]);
});

test('the site group loads at the first cache miss', async () => {
  const { respond, loaded } = await project.load("export * from './respond.js'; export * from './loaded.js';");
  expect([await respond('/'), ...loaded]).toEqual(['cached']);
  expect([await respond('/new'), ...loaded]).toEqual(['built /new', 'pages']);
});
