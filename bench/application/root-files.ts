/** The text of each file, by its path in the project. */
export type Files = Record<string, string>;

const json = (value: object): string => `${JSON.stringify(value, null, 2)}\n`;

/** What every generated project has beside its modules. */
export const rootFiles: Files = {
  'package.json': json({
    name: 'application',
    private: true,
    type: 'module',
    imports: { '#hooks': './hooks.gen/index.ts', '#hooks/*': './hooks.gen/*.ts' },
  }),
  'tsconfig.json': json({
    compilerOptions: { target: 'es2022', module: 'nodenext', strict: true, noEmit: true, types: [] },
  }),
  'context.ts': '/** The request under way. */\nexport interface Context {\n  checksum: number;\n}\n',
};
