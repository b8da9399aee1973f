/** The application as plain data. */
export interface Application {
  /** In order. */
  modules: Module[];
  hooks: Hook[];
}

export interface Module {
  name: string;
  weight: number;
  /** Its index among the application's modules. */
  position: number;
  dependencies: string[];
  /** The hooks that it declares. */
  hooks: Hook[];
  implementations: Implementation[];
}

export interface Hook {
  name: string;
  /** The name of the module that declares it. */
  owner: string;
  /** In dispatch order. */
  implementations: Implementation[];
}

export interface Implementation {
  /** As hookc reports it. */
  id: string;
  module: string;
  hook: string;
  /** Relative to the project. */
  file: string;
  /** Of the function or the method. */
  name: string;
  /** Absent for a convention function. */
  className?: string;
  /** What it adds to the checksum; no other implementation has the same. */
  salt: number;
  rule?: Rule;
}

/** The ordering options of an implementation. */
export type Rule = { first: true } | { last: true } | { before: string } | { after: string };
