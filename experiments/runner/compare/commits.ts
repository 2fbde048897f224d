// What git knows of the commits in a history.

import { execFileSync } from 'node:child_process';
import { InputError } from '../../../datasets/input-error.ts';
import type { Commit, Entry } from '../../../results/history/entry.ts';
import { ask, git, plainEnvironment, resolveCommit } from './git.ts';

const isShallow = (folder: string): boolean => ask(folder, ['rev-parse', '--is-shallow-repository']) !== 'false';

/** Undefined if the repository around the folder, if any, lacks the commit. */
export function describeCommit(folder: string, name: string): Omit<Commit, 'dirty'> | undefined {
  const line = ask(folder, ['log', '-1', '--no-show-signature', '--format=%H %cI %s', `${name}^{commit}`, '--']);
  if (!line) return undefined;
  const [hash, date, ...words] = line.split(' ');
  const depth = isShallow(folder) ? null : Number(git(folder, ['rev-list', '--count', hash]));
  return { hash, date, subject: words.join(' '), depth };
}

/** The commits of git's `A..B`, oldest first, after the one that they start from: a change shows only against that. */
export function commitsIn(root: string, range: string): string[] {
  const [, from, to] = /^(.+?)(?<!\.)\.\.(?!\.)(.*)$/.exec(range) ?? [];
  if (from === undefined) throw new InputError(`--commits takes a range such as v1.0..HEAD, not "${range}"`);
  const [first, last] = [from, to || 'HEAD'].map((end) => resolveCommit(root, end));
  const commits = git(root, ['rev-list', '--topo-order', '--reverse', `${first}..${last}`]).match(/\w+/g);
  if (!commits)
    throw new InputError(`${range} holds no commit: it means those that ${to || 'HEAD'} has and ${from} lacks`);
  const base = ask(root, ['merge-base', first, last]);
  return base ? [base, ...commits] : commits;
}

/**
 * Oldest first: in the order of the first repository that has every commit, or else by the depths that were filed with
 * them. Dates, which a rebase or a wrong clock upsets, are the last resort.
 */
export function inGitOrder(
  entries: readonly Entry[],
  folders: readonly string[],
  notify: (text: string) => void,
): Entry[] {
  const hashes = [...new Set(entries.map(({ commit }) => commit.hash))];
  const order = folders.reduce<Map<string, number> | undefined>(
    (found, each) => found ?? orderIn(each, hashes),
    undefined,
  );
  const hasDepths = entries.every(({ commit }) => commit.depth !== null);
  if (!order && !hasDepths && hashes.length > 1)
    notify('ordered by date, because git does not know every commit here; run trend in a full clone');
  const rank = ({ commit }: Entry): number =>
    order?.get(commit.hash.slice(0, 12)) ?? (hasDepths ? Number(commit.depth) : 0);
  return entries.toSorted(
    (a, b) =>
      rank(a) - rank(b) ||
      Date.parse(a.commit.date) - Date.parse(b.commit.date) ||
      Number(a.commit.dirty) - Number(b.commit.dirty) ||
      a.measuredAt.localeCompare(b.measuredAt),
  );
}

function orderIn(folder: string, hashes: readonly string[]): Map<string, number> | undefined {
  if (isShallow(folder)) return undefined;
  try {
    const listing = execFileSync('git', ['rev-list', '--topo-order', '--reverse', '--stdin'], {
      cwd: folder,
      env: plainEnvironment(),
      input: `${hashes.join('\n')}\n`,
      encoding: 'utf8',
      stdio: 'pipe',
      maxBuffer: 1 << 28,
    });
    return new Map(listing.split('\n').map((hash, position) => [hash.slice(0, 12), position]));
  } catch {
    return undefined;
  }
}
