// Mocks that lie beside the code that they stand in for. They are scanned, since an application may run one on purpose.
import { baseName } from '../../disk/paths.js';
import type { HookContext } from '../link/context.js';
import type { Implementation } from '../link/model.js';

const DOUBLE = /\.(?:mock|fake|stub|fixture)s?\./;

export function checkDoubles(implementations: Implementation[], { report }: HookContext): void {
  for (const { id, callee } of implementations) {
    const { source, place } = callee;
    if (!source.isPackage && DOUBLE.test(baseName(source.from))) report('test-double', callee.repeatedBy ?? place, id);
  }
}
