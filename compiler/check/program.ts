import { Project as Program } from 'ts-morph';
import type { Project } from '../pipeline/result.js';
import { typesFile } from '../stages/emit/types.js';
import { readConfig } from './config.js';

/**
 * The project as TypeScript sees it: the files of its tsconfig and of its enabled modules, and the generated files
 * as this build made them, whatever is on disk. Nothing is written.
 */
export function createProgram(project: Project): Program {
  const { options, files } = readConfig(project);
  const program = new Program({ compilerOptions: options });
  // A build with errors makes no code, but hook names given as strings still need their types.
  const generated = project.files.size > 0 ? project.files : [typesFile(project.plan, project.target)];
  for (const [path, text] of generated) {
    if (/\.[jt]s$/.test(path)) program.createSourceFile(`${project.settings.out}/${path}`, text, { overwrite: true });
  }
  // A file that the scan refused may be too large or too deep for TypeScript as well.
  const isRefused = (file: string): boolean => {
    const module = project.modules.isScanned(file) ? project.modules.moduleOf(file) : undefined;
    const error = module && project.sources.sketch(file, module.prefixes).facts?.error;
    return !!error && error.code !== 'syntax-error';
  };
  for (const file of files) {
    if (isRefused(file)) program.createSourceFile(file, '', { overwrite: true });
    else program.addSourceFileAtPathIfExists(file);
  }
  return program;
}
