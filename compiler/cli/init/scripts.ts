// The project's scripts, changed so that the generated code is up to date whenever they run.
import { jsonStep, type NextStep, type Stack } from './step.js';
import { settingsOf, type Toolchain } from './toolchain.js';

const WATCHES = /\s(?:--watch\w*|--hot|-w|watch)\b|\bnodemon\b/;
const VARIABLES = /^(?:\w+=(?:"[^"]*"|'[^']*'|\S)*\s+)*/;

function withBuild(line: string): string {
  // Between quotes, `&&` is another shell's business.
  const commands = line.split(/\s*&&\s*(?=(?:[^"']|"[^"]*"|'[^']*')*$)/);
  const at = commands.findIndex((command) => WATCHES.test(command));
  if (at >= 0) commands[at] = commands[at]!.replace(VARIABLES, '$&hookc build --watch -- ');
  return [...(at === 0 ? [] : ['hookc build']), ...commands].join(' && ');
}

function changeScripts(scripts: Record<string, unknown>, stacks: Stack[]): Record<string, string> {
  const changed = Object.entries(scripts).flatMap(([name, line]) => {
    if (typeof line !== 'string' || /\bhookc\b/.test(line)) return [];
    const adapted = stacks.reduce((text, stack) => stack.adaptScript?.(text) ?? text, line);
    const result = stacks.some(({ needsBuild }) => needsBuild?.test(line)) ? withBuild(adapted) : adapted;
    return result === line ? [] : [[name, result] as const];
  });
  return Object.fromEntries(changed);
}

export function denoConfigOf({ names }: Toolchain): string | undefined {
  return names.find((name) => /^deno\.jsonc?$/.test(name));
}

export function scriptSteps(toolchain: Toolchain, stacks: Stack[]): NextStep[] {
  const stepsFor = (file: string, key: string, scripts: Record<string, unknown>): NextStep[] => {
    const changed = changeScripts(scripts, stacks);
    const text = `Change these ${key} in ${file}, so that they always run the current hooks:`;
    return Object.keys(changed).length > 0 ? [jsonStep(text, file, { [key]: changed })] : [];
  };
  const deno = denoConfigOf(toolchain);
  const tasks = deno && settingsOf<{ tasks: Record<string, unknown> }>(toolchain, deno).tasks;
  return [
    ...stepsFor('package.json', 'scripts', toolchain.manifest.scripts),
    ...(tasks ? stepsFor(deno, 'tasks', tasks) : []),
  ];
}
