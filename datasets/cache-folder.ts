import { resolve } from 'node:path';
import envPaths from 'env-paths';

/** A folder below $QUADBENCH_CACHE, or else in the user's cache. It need not exist. */
export function cacheFolder(name: string): string {
  return resolve(process.env.QUADBENCH_CACHE || envPaths('quadbench', { suffix: '' }).cache, name);
}
