// Asking for the type of each callee is much of a report's time, and most files cannot have a dispatcher at hand.
import type { ts } from 'ts-morph';
import { isAmbient } from '../check/ambient.js';
import { groupBy } from '../diagnostics/group.js';
import { isInside } from '../disk/paths.js';
import { search } from '../stages/plan/loading/search.js';

/** TypeScript's own list of a file's specifiers, in every form. It has no public name. */
type WithImports = ts.SourceFile & { imports: readonly ts.StringLiteralLike[] };

/** The files that import generated code, directly or not. All files, if one of those adds to what others see. */
export function findFilesInReach(program: ts.Program, out: string): readonly string[] {
  const checker = program.getTypeChecker();
  const all = program.getSourceFiles() as WithImports[];
  const edges = all.flatMap(({ fileName, imports }) =>
    imports
      .flatMap((specifier) => checker.getSymbolAtLocation(specifier)?.declarations ?? [])
      .map((declaration) => ({ from: fileName, to: declaration.getSourceFile().fileName })),
  );
  const importers = groupBy(edges, ({ to }) => to);
  const names = all.map(({ fileName }) => fileName);
  const isGenerated = (file: string): boolean => isInside(out, file);
  const found = search(names.filter(isGenerated), (file) => importers.get(file)?.map(({ from }) => from) ?? []);
  const inReach = [...found.keys()].filter((file) => !isGenerated(file));
  return inReach.some((file) => isAmbient(file, program.getSourceFile(file)!.text)) ? names : inReach;
}
