import type { Module } from './model.js';
import { camelCase, pascalCase, spaced } from './names.js';
import type { Files } from './root-files.js';

/** A module's name, as it is spelled in a type, in a variable and in prose. */
interface Names {
  type: string;
  value: string;
  label: string;
}

/** Five ordinary files for a module. Most of a real application has no hooks, and a build has to get past it. */
export function plainFiles(module: Module): Files {
  const names = { type: pascalCase(module.name), value: camelCase(module.name), label: spaced(module.name) };
  const folder = `modules/${module.name}`;
  return {
    [`${folder}/model.ts`]: model(names),
    [`${folder}/repository.ts`]: repository(names),
    [`${folder}/validation.ts`]: validation(names),
    [`${folder}/views.ts`]: views(names),
    [`${folder}/routes.ts`]: routes(names, module),
  };
}

const model = ({ type, label }: Names): string => `import type { Context } from '../../context.js';

export type ${type}Status = 'draft' | 'published' | 'archived';

/** A stored ${label} record. */
export interface ${type}Record {
  readonly id: number;
  title: string;
  status: ${type}Status;
  tags: string[];
  revision: number;
  changed: Date;
}

/** What a form submits. */
export type ${type}Input = Pick<${type}Record, 'title'> & Partial<Pick<${type}Record, 'status' | 'tags'>>;

/** Makes a record, with defaults for what the form left out. */
export function create${type}(id: number, input: ${type}Input): ${type}Record {
  return {
    id,
    title: input.title.trim(),
    status: input.status ?? 'draft',
    tags: [...new Set(input.tags ?? [])],
    revision: 1,
    changed: new Date(),
  };
}

/** Returns the next revision of a record. */
export function revise${type}(record: ${type}Record, changes: Partial<${type}Input>): ${type}Record {
  return { ...record, ...changes, revision: record.revision + 1, changed: new Date() };
}

/** The key under which a rendered record is cached. */
export function cacheKey(record: ${type}Record, context: Context): string {
  return ['${label}', record.id, record.revision, context.checksum].join(':');
}
`;

const repository = ({ type, label }: Names): string => `import { create${type}, revise${type} } from './model.js';
import type { ${type}Input, ${type}Record, ${type}Status } from './model.js';

export interface Query {
  status?: ${type}Status;
  tag?: string;
  offset?: number;
  limit?: number;
}

/** Keeps the ${label} records. */
export class ${type}Repository {
  readonly #records = new Map<number, ${type}Record>();
  #nextId = 1;

  async add(input: ${type}Input): Promise<${type}Record> {
    const record = create${type}(this.#nextId++, input);
    this.#records.set(record.id, record);
    return record;
  }

  /** Throws if there is no such record. */
  async get(id: number): Promise<${type}Record> {
    const record = this.#records.get(id);
    if (!record) {
      throw new RangeError(\`There is no ${label} record \${id}.\`);
    }
    return record;
  }

  async change(id: number, changes: Partial<${type}Input>): Promise<${type}Record> {
    const record = revise${type}(await this.get(id), changes);
    this.#records.set(id, record);
    return record;
  }

  /** Lists matching records, the latest first. */
  async find({ status, tag, offset = 0, limit = 25 }: Query = {}): Promise<${type}Record[]> {
    return [...this.#records.values()]
      .filter((record) => status === undefined || record.status === status)
      .filter((record) => tag === undefined || record.tags.includes(tag))
      .sort((left, right) => right.changed.getTime() - left.changed.getTime())
      .slice(offset, offset + limit);
  }

  async remove(id: number): Promise<boolean> {
    return this.#records.delete(id);
  }
}
`;

const validation = ({ type, label }: Names): string => `import type { ${type}Input } from './model.js';

export interface Violation {
  field: keyof ${type}Input;
  message: string;
}

const longestTitle = 120;
const tagPattern = /^[a-z][a-z0-9-]*$/;

function* titleViolations(title: string): Generator<Violation> {
  if (title.trim() === '') {
    yield { field: 'title', message: 'A title is required.' };
  } else if (title.length > longestTitle) {
    yield { field: 'title', message: \`A title has at most \${longestTitle} characters.\` };
  }
}

function* tagViolations(tags: readonly string[]): Generator<Violation> {
  for (const tag of tags) {
    if (!tagPattern.test(tag)) {
      yield { field: 'tags', message: \`"\${tag}" is not a valid tag.\` };
    }
  }
}

/**
 * Checks a submitted ${label} form.
 *
 * @returns Every problem, so that the form can show them all at once.
 */
export function validate${type}(input: ${type}Input): Violation[] {
  return [...titleViolations(input.title), ...tagViolations(input.tags ?? [])];
}
`;

const views = ({ type, label }: Names): string => `import type { ${type}Record, ${type}Status } from './model.js';

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const statusLabels: Record<${type}Status, string> = {
  draft: 'Draft',
  published: 'Published',
  archived: 'Archived',
};

function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => entities[character] ?? character);
}

/** One record as a table row. */
export function renderRow(record: ${type}Record, locale: string): string {
  const cells = [
    escape(record.title),
    statusLabels[record.status],
    record.tags.map(escape).join(', '),
    record.changed.toLocaleDateString(locale),
  ];
  return \`<tr>\${cells.map((cell) => \`<td>\${cell}</td>\`).join('')}</tr>\`;
}

/** The ${label} overview. */
export function render${type}Table(records: readonly ${type}Record[], locale = 'en'): string {
  if (records.length === 0) {
    return '<p>Nothing here yet.</p>';
  }
  return \`<table>\${records.map((record) => renderRow(record, locale)).join('')}</table>\`;
}
`;

function routes({ type, value, label }: Names, { name, dependencies }: Module): string {
  const imports = dependencies.map((other) => `import { ${camelCase(other)}Path } from '../${other}/routes.js';\n`);
  return `${imports.join('')}import type { ${type}Input } from './model.js';
import type { ${type}Repository } from './repository.js';
import { validate${type} } from './validation.js';
import { render${type}Table } from './views.js';

export const ${value}Path = '/admin/${name}';

/** The pages that the ${label} overview links to. */
export const relatedPaths: string[] = [${dependencies.map((other) => `${camelCase(other)}Path`).join(', ')}];

export interface Reply {
  status: number;
  body: string;
}

/** Answers a request for the ${label} pages. */
export async function handle(repository: ${type}Repository, method: string, input?: ${type}Input): Promise<Reply> {
  switch (method) {
    case 'GET':
      return { status: 200, body: render${type}Table(await repository.find({ status: 'published' })) };
    case 'POST': {
      if (!input) {
        return { status: 400, body: 'The form is empty.' };
      }
      const violations = validate${type}(input);
      if (violations.length > 0) {
        return { status: 422, body: JSON.stringify(violations) };
      }
      const { id } = await repository.add(input);
      return { status: 201, body: \`\${${value}Path}/\${id}\` };
    }
    default:
      return { status: 405, body: \`\${method} is not allowed.\` };
  }
}
`;
}
