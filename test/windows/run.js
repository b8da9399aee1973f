// `npm run test:windows`: runs the tests that matter on Windows, there or under Wine. Arguments go to vitest.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, openSync, readFileSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { link, run, setUpWine } from './wine.js';

const checkout = resolve(import.meta.dirname, '../..');
const VITEST = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/windows/vitest.config.js'];
const COPIED = ['package.json', 'vitest.config.js', 'dist', 'compiler', 'runtime', 'fixtures', 'test'];

/** A second checkout, whose packages are the ones for Windows. */
function copyCheckout(copy) {
  for (const name of COPIED) {
    rmSync(join(copy, name), { recursive: true, force: true });
    cpSync(join(checkout, name), join(copy, name), { recursive: true });
  }
  const lock = readFileSync(join(checkout, 'package-lock.json'), 'utf8');
  const installed = join(copy, 'node_modules/.installed-lock');
  if (existsSync(installed) && readFileSync(installed, 'utf8') === lock) return;
  cpSync(join(checkout, 'package-lock.json'), join(copy, 'package-lock.json'));
  run(copy, [
    'npm',
    'ci',
    '--os=win32',
    '--cpu=x64',
    '--ignore-scripts',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
  ]);
  cpSync(join(copy, 'package-lock.json'), installed);
}

function runUnderWine(args) {
  const { node, drive, second, share, variables } = setUpWine(join(homedir(), '.cache/hookc-windows'));
  const copy = join(drive, 'hookc');
  copyCheckout(copy);
  // Programs under Wine cannot make links, so scratch projects find their packages at the top of the drive.
  link(join(copy, 'node_modules/hookc'), copy);
  for (const top of [drive, second, share]) link(join(top, 'node_modules'), join(copy, 'node_modules'));

  // Nor can they write to a pipe of this system.
  const log = join(drive, 'test.log');
  const output = openSync(log, 'w');
  console.log(`Testing under Wine. Until that ends, the output goes to ${log}.`);
  const env = { ...process.env, ...variables, NODE_EXTRA_CA_CERTS: undefined, NO_COLOR: '1', HOOKC_TEST_WINE: '1' };
  const { status } = spawnSync('wine', [node, ...args], { cwd: copy, env, stdio: ['ignore', output, output] });
  process.stdout.write(readFileSync(log));
  return status;
}

const args = [...VITEST, ...process.argv.slice(2)];
const status =
  process.platform === 'win32'
    ? spawnSync(process.execPath, args, { cwd: checkout, stdio: 'inherit' }).status
    : runUnderWine(args);
process.exitCode = status ?? 1;
