// The packed extension in code-server, which is VS Code in a browser. `npm run test:vscode` runs it.
import { execFileSync, spawn } from 'node:child_process';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launch } from '../browser/chromium.js';
import { checkout, createProject, temporaryFolder, writeFiles } from '../support/project.js';
import { until } from '../watch/until.js';
import { API, COUPON, SHOP, withCrlf } from './shop.js';

const SETTINGS = {
  'workbench.startupEditor': 'none',
  'security.workspace.trust.startupPrompt': 'never',
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'json.schemaDownload.enable': false,
  'npm.fetchOnlinePackageInfo': false,
  'chat.disableAIFeatures': true,
  'files.autoSave': 'afterDelay',
};

/** Gives its address. */
async function startCodeServer() {
  const home = temporaryFolder();
  writeFiles(home, { 'User/settings.json': SETTINGS });
  const flags = [
    '--config',
    join(home, 'config.yaml'),
    '--user-data-dir',
    home,
    '--extensions-dir',
    join(home, 'extensions'),
  ];
  const env = { ...process.env, XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, EXTENSIONS_GALLERY: '{}' };
  execFileSync('code-server', [...flags, '--install-extension', join(checkout, 'hookc.vsix')], { env });
  flags.push('--bind-addr', '127.0.0.1:0', '--auth', 'none', '--disable-telemetry', '--disable-update-check');
  const server = spawn('code-server', flags, { env, detached: true });
  onTestFinished(() => void process.kill(-server.pid));
  let output = '';
  server.stdout.on('data', (chunk) => (output += chunk));
  return until(() => /http:\/\/127\.0\.0\.1:\d+/.exec(output)[0]);
}

test('the extension serves a workspace once it is trusted', { timeout: 600_000 }, async () => {
  const project = createProject({
    ...withCrlf(SHOP),
    'modules/gift/index.ts': 'export function gift_pricee() {}',
    'hookc.config.js': `import { writeFileSync } from 'node:fs';
      writeFileSync(new URL('ran.txt', import.meta.url), '');
      export default { profiles: { small: { disable: ['round'] } } };`,
  });
  const address = await startCodeServer();
  const browser = await launch();
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1400, height: 800 } });
  page.setDefaultTimeout(120_000);
  await page.route(
    ({ origin }) => origin !== address,
    (route) => route.abort(),
  );

  const see = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();
  const pick = async (typed, shown) => {
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(typed);
    await page.locator('.quick-input-list .focused', { hasText: shown }).waitFor();
    await page.keyboard.press('Enter');
  };
  const command = (name) => pick(`>${name}`, name);
  const goTo = (line, column) => pick(`${API}:${line}:${column}`, 'api.ts');
  const enter = async (box, text) => {
    await page.locator(box).fill(text);
    await page.keyboard.press('Enter');
  };
  const renameByKey = async (name) => {
    await goTo(7, 15);
    await page.keyboard.press('F2');
    await enter('input.rename-input', name);
  };

  await page.goto(`${address}/?folder=${project.root}`);
  await see('Restricted Mode');
  await goTo(7, 15);
  await see('Adjusts');
  await page.keyboard.press('F1');
  await page.locator('.quick-input-box input').fill('>hookc');
  await see('No matching commands');
  await page.keyboard.press('Escape');
  expect(() => project.read('ran.txt')).toThrow('ENOENT');

  await command('Manage Workspace Trust');
  await page
    .getByRole('button', { name: /^Trust\b/ })
    .first()
    .click();
  await see('You trust this folder');
  await page.keyboard.press('Escape');
  await goTo(7, 15);
  await see('3 implementations');
  expect(project.read('ran.txt')).toBe('');
  await command('Focus on Problems View');
  await see('"pricee" is not a declared hook');
  await goTo(12, 1);
  await page.keyboard.insertText('export function cart_form_altr() {}');
  await see('"form_altr" is not a declared hook');

  project.write({ '.vscode/settings.json': { 'hookc.profile': 'small' } });
  await see('2 implementations, 1 left out');

  await renameByKey('cost');
  await until(() => expect(project.read(COUPON)).toContain('coupon_cost('));
  // TypeScript, which VS Code would ask next, agrees to this one.
  await renameByKey('form_alter');
  await see('There is already a hook "form_alter"');

  await command('hookc: Restart Server');
  await goTo(7, 15);
  await command('hookc: Rename Hook');
  await see("The hook's new name");
  expect(await page.locator('.quick-input-box input').inputValue()).toBe('cost');
  await enter('.quick-input-box input', 'coût');
  await until(() => expect(project.read(COUPON)).toContain('coupon_coût('));
});
