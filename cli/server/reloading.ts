import fs from 'node:fs';
import { isLocal } from '../../lib/document/uri.js';
import { causeOf } from '../../lib/text/failure.js';
import { pathOf } from '../io/read.js';
import type { Loaded } from './loading.js';
import type { RequestLog } from './request-log.js';

// An editor or a generator writes in several steps.
const QUIET_MS = 150;

export interface Reloading {
  /** When the first load began. */
  since: number;
  load(): Promise<Loaded>;
  onLoaded(loaded: Loaded): void;
  log: RequestLog;
}

/** Also those that are missing, since they may come. */
const filesOf = ({ projects }: Loaded): string[] =>
  projects.flatMap(({ files, failures }) => [...files.keys(), ...failures.keys()]).flatMap(watchable);

/** No URL, folder or pipe. */
function watchable(uri: string): string[] {
  try {
    const file = isLocal(uri) ? pathOf(uri) : undefined;
    return file !== undefined && fs.statSync(file, { throwIfNoEntry: false })?.isFile() !== false ? [file] : [];
  } catch {
    return [];
  }
}

/** Loads anew when any file changes. A version that lacks a part which the last one had is not taken. Returns how to stop. */
export async function watch(first: Loaded, { since, load, onLoaded, log }: Reloading): Promise<() => Promise<void>> {
  const watched = new Set(filesOf(first));
  const watcher = (await import('chokidar')).watch([...watched], { ignoreInitial: true });
  let current = first;
  let timer: NodeJS.Timeout | undefined;
  let turn = Promise.resolve();
  let isStopped = false;

  async function reload(): Promise<void> {
    try {
      const next = await load();
      if (isStopped) return;
      for (const file of filesOf(next).filter(one => !watched.has(one))) watcher.add(file) && watched.add(file);
      const withoutPlace = (gap: string): string => gap.replace(/^.*?:\d+:\d+: /, '');
      const fresh = next.gaps.find(gap => !current.gaps.map(withoutPlace).includes(withoutPlace(gap)));
      if (fresh) throw new Error(fresh);
      current = next;
      onLoaded(next);
    } catch (error) {
      log.say('error', `Not reloaded, so the last good version is still served. ${causeOf(error)}`);
    }
  }
  function schedule(): void {
    clearTimeout(timer);
    timer = setTimeout(() => {
      turn = turn.then(reload);
    }, QUIET_MS);
  }
  watcher.on('all', schedule);
  watcher.on('error', error => log.say('warn', `A file cannot be watched: ${causeOf(error)}.`));
  // A file may have changed before it was watched.
  watcher.on('ready', () => {
    if ([...watched].some(file => (fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs ?? 0) > since)) schedule();
  });
  return () => {
    isStopped = true;
    clearTimeout(timer);
    return watcher.close();
  };
}
