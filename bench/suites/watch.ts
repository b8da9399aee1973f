import { applicationFiles, describeApplication } from '../application.js';
import { foldStatement } from '../application/checksum.js';
import type { Application, Implementation } from '../application/model.js';
import { snakeCase } from '../application/names.js';
import { checkedBuild, coldBuild } from '../harness/command.js';
import { runScript } from '../harness/processes.js';
import { withProject } from '../harness/project.js';
import { printHeading, printRatios, printTimes, type NamedSummary } from '../harness/report.js';
import { summarise } from '../harness/statistics.js';
import type { SuiteOptions } from '../harness/suite.js';
import type { Edit } from '../processes/protocol.js';

const scale = 10;

export async function run({ quick }: SuiteOptions): Promise<void> {
  printHeading(
    `watch: a one-file edit, at ${scale} times the Drupal shape`,
    '"rebuild" is the time that the compiler reports; "write to result" adds the wait for the file system\'s event.',
  );
  const application = describeApplication({ scale });
  const edits = describeEdits(application, quick ? 2 : 15);

  await withProject(applicationFiles({ scale, plain: true }), (root) => {
    checkedBuild(root, application);
    const cold = summarise(Array.from({ length: quick ? 1 : 5 }, () => coldBuild(root)));
    const { output } = runScript('watch', { root, edits });

    const times = [...new Set(edits.map(({ label }) => label))].flatMap((label): NamedSummary[] => {
      const samples = output.filter((_, index) => edits[index]!.label === label);
      return [
        [`${label}: rebuild`, summarise(samples.map(({ total }) => total))],
        [`${label}: write to result`, summarise(samples.map(({ wall }) => wall))],
      ];
    });
    printTimes('', [['hookc build --no-cache', cold], ...times]);
    printRatios(
      times.map(([name, { figure }]) => ({
        measure: `${name} / cold build`,
        ratio: figure / cold.figure,
        atMost: 0.05,
      })),
    );
  });
}

/** Edits of both sorts in turn, each pair in another module's file of convention functions. */
function describeEdits({ modules, hooks }: Application, rounds: number): (Edit & { label: string })[] {
  const isFunction = ({ className }: Implementation): boolean => !className;
  return modules
    .filter(({ implementations }) => implementations.some(isFunction))
    .slice(0, rounds)
    .flatMap(({ name: module, implementations }) => {
      const { file, salt } = implementations.find(isFunction)!;
      const statement = foldStatement(`${salt} + amount`);
      const hook = hooks.find(({ name }) => implementations.every((other) => other.hook !== name))!.name;
      const name = `${snakeCase(module)}_${hook}`;
      const added = `export function ${name}(context: Context): void {\n  ${foldStatement(1)}\n}\n\n`;
      return [
        { label: 'inside a function', file, find: statement, replacement: `if (amount < 0) return;\n  ${statement}` },
        {
          label: 'a new implementation',
          file,
          find: '/**',
          replacement: `${added}/**`,
          adds: { hook, id: `${module}:${name}` },
        },
      ];
    });
}
