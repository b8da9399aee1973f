// An application that shows whether a bundler has taken one file for two.
import hookc from 'hookc/vite';
import { createLogger, createServer } from 'vite';
import { expect, onTestFinished } from 'vitest';
import { until } from '../watch/until.js';
import { bundleWith } from './drivers.js';
import { hooksOf, shop } from './shop.js';

/** main.ts and the generated code both import tax, which counts its loads. It is in a cycle, so it needs routing too. */
export const COUNTED = {
  ...shop,
  'lib/loads.ts': 'export const loads: string[] = (globalThis.hookcLoads ??= []);',
  'lib/service.ts':
    "import { label } from '#hooks';\nexport const RATE = 20;\nexport const labels = () => label().join();",
  'modules/tax/hooks.ts': `import { loads } from '../../lib/loads.js';
import { RATE } from '../../lib/service.js';
loads.push('tax at ' + RATE);
export const seen = loads;
${shop['modules/tax/hooks.ts']}`,
  'app.ts': `import { labels } from './lib/service.ts';
import { seen } from './modules/tax/hooks.ts';
export const story = () => seen + ': ' + labels();`,
  'main.ts': "import { story } from './app.ts';\nconsole.log(story());",
};

export async function expectEachOnce(name, project, settings) {
  const bundle = await bundleWith(name, project, {}, settings);
  expect(bundle).toMatchObject({ errors: [], warnings: [] });
  expect(bundle.run()).toBe('tax at 20: coupon,tax');
}

export async function expectEachServedOnce(project, settings) {
  const logged = [];
  const log = (message) => logged.push(message);
  const server = await createServer({
    root: project.root,
    configFile: false,
    customLogger: { ...createLogger('silent'), warn: log, error: log },
    server: { middlewareMode: true, ws: false },
    plugins: [hookc()],
    ...settings,
  });
  onTestFinished(async () => {
    await server.close();
    delete globalThis.hookcLoads;
  });
  const story = async () => (await server.ssrLoadModule('/app.ts')).story();
  expect(await story()).toBe('tax at 20: coupon,tax');
  project.write({ 'modules/gift/hooks.ts': hooksOf("'label'", 'gift') });
  await until(async () => expect(await story()).toContain('coupon,gift,tax'));
  expect(logged).toEqual([]);
}
