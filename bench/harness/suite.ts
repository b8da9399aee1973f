export interface SuiteOptions {
  /** A trial, with too few samples for its figures to be quoted. */
  quick: boolean;
}

/** What each file of `suites/` exports. */
export interface Suite {
  run: (options: SuiteOptions) => Promise<void>;
}
