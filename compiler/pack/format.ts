// The format of hookc.index.json. Published packages hold it for good: add to it only with a new version.
import * as v from 'valibot';
import { flag, name, names, object, text } from '../config/validate.js';
import { hookOptionsSchema, implementationOptionsSchema } from '../link/options.js';

export const INDEX_NAME = 'hookc.index.json';
export const INDEX_VERSION = 1;

/** A public export: a subpath of the package, such as `.` or `./api`, and a name in it. */
const exportEntries = {
  from: v.pipe(text, v.regex(/^\.(?:\/.+)?$/, '"." or a subpath such as "./api"')),
  export: name,
};
/** Where it was written, relative to the package. */
const sourceEntries = { file: name, line: v.number('a number') };
const useEntries = { hook: name, options: implementationOptionsSchema, async: v.optional(flag), ...sourceEntries };

export const indexSchema = object({
  version: v.literal(INDEX_VERSION, String(INDEX_VERSION)),
  hooks: v.array(
    object({
      identifier: name,
      options: hookOptionsSchema,
      parameters: v.optional(names),
      doc: v.optional(text),
      ...exportEntries,
      ...sourceEntries,
    }),
    'a list',
  ),
  /** In discovery order. A convention function's `hook` is the rest of its name, which may be an identifier. */
  implementations: v.array(
    object({
      name,
      form: v.picklist(['convention', 'function', 'method'], '"convention", "function" or "method"'),
      member: v.optional(text),
      static: v.optional(flag),
      /** It counts only if the hook is declared. */
      tentative: v.optional(flag),
      inherits: v.optional(names),
      ...useEntries,
      ...exportEntries,
    }),
    'a list',
  ),
  /** The hook methods that an application's subclass inherits. */
  classes: v.array(
    object({ methods: v.array(object({ member: text, ...useEntries }), 'a list'), inherits: names, ...exportEntries }),
    'a list',
  ),
});

export type PackageIndex = v.InferOutput<typeof indexSchema>;
