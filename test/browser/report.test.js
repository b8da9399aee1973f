import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { applicationFiles, describeApplication } from '../../bench/application.ts';
import { shop } from '../cli/shop.js';
import { report } from '../report/read.js';
import { createProject } from '../support/project.js';
import { launch } from './chromium.js';

let browser;
beforeAll(async () => void (browser = await launch()));
afterAll(() => browser?.close());

/** Writes a project's report, and returns a function that opens it. Any error on the page, or request, fails the test. */
function createOpener(files, settings) {
  let url;
  return async (address = '', options = {}) => {
    if (!url) {
      const project = createProject(files, settings);
      await report(project);
      url = pathToFileURL(project.path('hookc-report.html')).href;
    }
    const page = await browser.newPage(options);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('console', (message) => faults.push(message.text()));
    page.on('request', (request) => request.url().startsWith(url) || faults.push(request.url()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(url + address);
    return page;
  };
}

const poll = (read) => expect.poll(read, { timeout: 30_000 });
const heading = (page) => poll(() => page.locator('h1').textContent());
const section = (page, name) => page.getByRole('region', { name, exact: true });
const results = (page) => page.locator('[role=option] .name').allTextContents();

describe('a small application', () => {
  const open = createOpener({
    ...shop,
    'modules/typo/index.ts': 'export function typo_prise() {}',
    'main.ts': "import { price } from '#hooks';\nprice(2000);",
  });

  test('a hook has its doc, signature, order, reasons, callers and starter', async () => {
    const page = await open('#/hook/price', { permissions: ['clipboard-read', 'clipboard-write'] });
    expect(await page.locator('.doc').innerText()).toMatch(/Adjusts the price of a cart\.\s+@param cents\s+So far\./);
    expect(await section(page, 'Signature').innerText()).toContain('price(cents: number): number');
    expect(await section(page, 'Order').locator('.id').allTextContents()).toEqual([
      'cash:roundUp',
      'coupon:coupon_price',
      'tax:TaxHooks.addVat',
    ]);
    expect(await section(page, 'Order').innerText()).toContain(
      'an override of the application: first hookc.config.json:6',
    );
    expect(await section(page, 'Does not run').innerText()).toContain('it requires "gift", which is disabled');
    expect(await section(page, 'Called from').innerText()).toMatch(/price\(2000\)\s+main\.ts:2/);

    await page.getByRole('button', { name: 'Copy' }).click();
    await page.getByRole('button', { name: 'Copied' }).waitFor();
    expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("implement('price', (cents) => {");
  });

  test('the search finds names, ids and descriptions, the best first', async () => {
    const page = await open();
    const search = async (text) => (await page.getByRole('combobox').fill(text), results(page));
    expect(await search('formCart')).toEqual(['form_cart_alter']);
    expect(await search('tax')).toEqual(['tax', 'form_checkout_alter', 'price']);
    expect(await search('sells things')).toEqual(['shop']);
    expect(await search('(')).toEqual([]);
    expect(await page.getByRole('status').textContent()).toBe('Nothing matches.');
  });

  test('the keyboard alone gets everywhere', async () => {
    const page = await open();
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press('/', ...'form', 'ArrowDown', 'ArrowDown', 'ArrowUp', 'Enter');
    await heading(page).toBe('form_cart_alter');
    await press('Tab', 'Enter');
    await heading(page).toBe('form_alter');
    await press('/', ...'zzz', 'Escape', 'ArrowDown', 'Enter');
    await heading(page).toBe('build:done');
    await press('/', 'Shift+Tab', 'Shift+Tab', 'Enter');
    await heading(page).toBe('Diagnostics');
  });

  test('an address holds the view and the search, through reloading and going back', async () => {
    const page = await open('#/hook/build%3Adone?q=coupon');
    await heading(page).toBe('build:done');
    expect(await page.getByRole('combobox').inputValue()).toBe('coupon');
    await page.getByRole('option').first().click();
    await heading(page).toBe('coupon');
    await page.reload();
    await heading(page).toBe('coupon');
    await section(page, 'Implements').getByRole('link', { name: 'price' }).click();
    await heading(page).toBe('price');
    await page.goBack();
    await heading(page).toBe('coupon');
    await heading(await open('#/hook/%E0%A4%A')).toBe('Not found');
  });

  test('it lists what is unused, and the diagnostics', async () => {
    const page = await open('#/unused');
    const names = (title) => section(page, title).getByRole('link').allTextContents();
    expect(await names('Never implemented')).toEqual(['build:done']);
    expect(await names('Never called')).toContain('form_alter');
    expect(await names('Never called')).not.toContain('price');
    await page.getByRole('link', { name: 'Diagnostics' }).click();
    await heading(page).toBe('Diagnostics');
    expect(await page.locator('.problems').innerText()).toMatch(/warning[^]*modules\/typo\/index.ts:1:17[^]*price/);
  });

  test('it follows the system into the dark, and has a switch', async () => {
    const page = await open('', { colorScheme: 'dark' });
    const isDark = async () => {
      const { color, backgroundColor } = await page.evaluate(() => {
        const { color, backgroundColor } = getComputedStyle(document.body);
        return { color, backgroundColor };
      });
      const [text, background] = [color, backgroundColor].map((each) => Number(/\d+/.exec(each)));
      expect(Math.abs(text - background)).toBeGreaterThan(180);
      return background < text;
    };
    expect(await isDark()).toBe(true);
    await page.emulateMedia({ colorScheme: 'light' });
    expect(await isDark()).toBe(false);
    await page.getByRole('button', { name: 'Switch between light and dark' }).click();
    expect(await isDark()).toBe(true);
  });

  test('it fits a narrow screen', async () => {
    const page = await open('#/hook/price', { viewport: { width: 380, height: 700 } });
    const overflow = (element) => element.scrollWidth - element.clientWidth;
    expect([await page.locator('html').evaluate(overflow), await page.locator('main').evaluate(overflow)]).toEqual([
      0, 0,
    ]);
  });
});

test("the CMS's graph traces a module, and leads to it", async () => {
  const page = await createOpener({}, { from: 'fixtures/cms' })('#/graph');
  const article = page.locator('svg').getByRole('link', { name: 'article' });
  await article.focus();
  expect(await page.locator('.box.lit text').allTextContents()).toEqual(
    expect.arrayContaining(['editorial', 'system']),
  );
  expect(await page.locator('.box:not(.lit) text').allTextContents()).toContain('user');
  await page.keyboard.press('Enter');
  await heading(page).toBe('article');
});

test("a project's text stays text", async () => {
  const hostile =
    '</script><!--<script>document.title=1</script><img src=x onerror=document.title=1>"\'&amp;$&\u2028%#?q=';
  const literal = JSON.stringify(hostile);
  const page = await createOpener({
    'package.json': { name: hostile },
    'modules/a/module.json': { name: hostile, label: hostile, description: hostile, version: hostile },
    'modules/a/api.ts': `import { defineHook } from 'hookc';
      /** ${hostile} */
      export const odd = defineHook<(text: ${literal}) => void>({ name: ${literal}, deprecated: ${literal} });`,
    'modules/b/module.json': { name: '__proto__', dependencies: [hostile] },
    'modules/b/index.ts': `import { implement } from 'hookc';
      import { odd } from '#hooks';
      export const run = implement(${literal}, () => odd(${literal}), { after: ${literal} });`,
  })();
  const name = encodeURIComponent(hostile);
  const views = {
    '': hostile,
    [`hook/${name}`]: hostile,
    [`module/${name}`]: hostile,
    'module/__proto__': '__proto__',
  };
  for (const [address, title] of Object.entries({
    ...views,
    graph: 'Module dependencies',
    diagnostics: 'Diagnostics',
  })) {
    await page.evaluate((hash) => (location.hash = hash), `#/${address}?q=${name}`);
    await heading(page).toBe(title);
    expect(await page.locator('main').textContent()).toContain(hostile);
    expect([await page.locator('img').count(), await page.locator('script').count()]).toEqual([0, 2]);
  }
  await page.getByRole('option').first().click();
  await heading(page).toBe(hostile);
});

test('at over 500 modules it draws only what is looked at, and all can be reached', async () => {
  const { modules, hooks } = describeApplication({ scale: 7 });
  const page = await createOpener(applicationFiles({ scale: 7 }))();
  const size = () => page.locator('body *').count();
  expect(await size()).toBeLessThan(1500);
  await page.getByRole('button', { name: `Show all ${modules.length}` }).click();
  expect(await section(page, 'Modules, in order').getByRole('link').allTextContents()).toEqual(
    modules.map(({ name }) => name),
  );

  const drawn = (await results(page)).length;
  await page.getByRole('option').last().scrollIntoViewIfNeeded();
  await poll(async () => (await results(page)).length).toBeGreaterThan(drawn);

  const busiest = hooks.find(({ implementations }) => implementations.length === 74);
  await page.getByRole('combobox').fill(busiest.name);
  await page.keyboard.press('Enter');
  await heading(page).toBe(busiest.name);
  expect(await section(page, 'Order').locator('.id').allTextContents()).toEqual(
    busiest.implementations.map(({ id }) => id),
  );
  expect(await size()).toBeLessThan(1500);

  await page.getByRole('link', { name: 'Graph' }).click();
  await heading(page).toBe('Module dependencies');
  expect(await page.locator('.box, .apart a').count()).toBe(modules.length);
});
