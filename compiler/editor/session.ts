// One project, kept up to date with the disk and the editor's texts.
import { isInside } from '../disk/paths.js';
import type { Build } from '../pipeline/result.js';
import { watchChanges } from '../watch/changes.js';
import { createCheck, type Check, type Checked, type View } from './pipeline.js';

export interface Session {
  root: string;
  /** For a build apart, which leaves the session as it is. */
  check: Check;
  /** The last build, which may be out of date. */
  last(): Build | undefined;
  /** The last view that there was. Its names still serve while the config is broken, but its places do not. */
  lastView(): View | undefined;
  /** Whether the file is the project's own, or one of its modules' elsewhere. */
  holds(file: string): boolean;
  /** Tells of an edit. `mayBeNew` is for a file that may have come or gone with it. */
  noteEdit(file: string, mayBeNew: boolean): void;
  /** Makes the next build look at everything. */
  doubt(): void;
  /** Builds, if anything has changed. */
  update(): Promise<void>;
  /** Undefined if the config is broken. */
  view(): Promise<View | undefined>;
  close(): void;
}

export interface SessionHost {
  profile(): string | undefined;
  onChange(): void;
  warn(message: string): void;
}

/** In a flood of events the system drops some and does not say so. With more changes than this, every input is checked. */
const FEW = 50;

export function openSession(root: string, host: SessionHost): Session {
  const check = createCheck(root);
  let current: Checked | undefined;
  let lastView: View | undefined;
  let changes = new Set<string>();
  let isInDoubt = true;
  let missingProfile: string | undefined;

  const noteChange = (path: string): void => {
    changes.add(path);
    host.onChange();
  };
  const watcher = watchChanges(root, noteChange);

  /** One profile is chosen for the whole workspace, and not every project has it. */
  async function checkInProfile(since: Parameters<Check>[1]): Promise<Checked> {
    const profile = host.profile();
    const checked = await check(profile, since);
    const unknown = checked.build.diagnostics.find(({ code }) => code === 'unknown-profile');
    if (unknown && missingProfile !== profile)
      host.warn(`${root} is shown with no profile. ${unknown.message} ${unknown.hint}`);
    if (unknown) missingProfile = profile;
    return unknown ? check(undefined, since) : checked;
  }

  async function rebuild(previous: Build | undefined): Promise<void> {
    const changed = isInDoubt || changes.size > FEW ? undefined : [...changes];
    watcher.begin(changes);
    [changes, isInDoubt] = [new Set(), false];
    try {
      current = await checkInProfile(previous && { previous, changed });
      lastView = current.view ?? lastView;
    } catch (error) {
      isInDoubt = true;
      throw error;
    } finally {
      if (current) watcher.follow(current.build);
    }
  }

  const isStale = (): boolean => isInDoubt || changes.size > 0;
  const holds = (file: string): boolean => isInside(root, file) || !!lastView?.modules.moduleOf(file);

  return {
    root,
    check,
    holds,
    last: () => current?.build,
    lastView: () => lastView,
    noteEdit(file, mayBeNew) {
      // A request may have read a file that no build needs.
      const isRead = current?.build.project?.sources.snapshot.files.has(file);
      if (isRead || watcher.concerns(file) || (mayBeNew && holds(file))) noteChange(file);
    },
    doubt() {
      isInDoubt = true;
      host.onChange();
    },
    async update() {
      if (isStale()) await rebuild(current?.build);
    },
    async view() {
      if (isStale()) await rebuild(current?.build);
      return current?.view;
    },
    close: watcher.close,
  };
}
