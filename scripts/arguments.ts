// Makes up for what a shell or npm did not pass on.

import { existsSync, readdirSync } from 'node:fs';
import { sep } from 'node:path';

const WILDCARD = /[*?]/;
const IS_WINDOWS = process.platform === 'win32';

/**
 * Expands `*` and `?` as a POSIX shell does, since those of Windows do not. An argument stays as it is if it names a
 * file or matches none.
 */
export function expandWildcards(args: readonly string[]): string[] {
  return args.flatMap((arg) => {
    if (!WILDCARD.test(arg) || arg.startsWith('-') || existsSync(arg)) return arg;
    const [first, ...rest] = arg.split(IS_WINDOWS ? /[\\/]/ : '/');
    const paths = rest
      .reduce((folders, part) => folders.flatMap((folder) => matches(folder + sep, part)), matches('', first))
      .filter((path) => existsSync(path));
    return paths.length > 0 ? paths.map((path) => (path.startsWith('-') ? `.${sep}${path}` : path)) : arg;
  });
}

/** `folder` is empty or ends in a separator. */
function matches(folder: string, part: string): string[] {
  if (!WILDCARD.test(part)) return [folder + part];
  const source = part
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replace(/\*+/g, '.*')
    .replaceAll('?', '.');
  const pattern = new RegExp(`^${source}$`, IS_WINDOWS ? 'isu' : 'su');
  try {
    return readdirSync(folder || '.')
      .filter((name) => pattern.test(name) && (part.startsWith('.') || !name.startsWith('.')))
      .sort()
      .map((name) => folder + name);
  } catch {
    return [];
  }
}

/** The options among `flags` that npm took for its own. It hands them to a script as variables. */
export function swallowedByNpm(flags: readonly string[], args: readonly string[]): string[] {
  if (process.env.npm_lifecycle_event === undefined) return [];
  return flags.filter((flag) => {
    const value = process.env[`npm_config_${flag.replace(/^--(no-)?/, '').replaceAll('-', '_')}`];
    const isPassed = args.some((arg) => arg.split('=')[0] === flag);
    return value !== undefined && !isPassed && flag.startsWith('--no-') === (value === '' || value === 'false');
  });
}
