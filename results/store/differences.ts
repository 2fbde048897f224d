import { isDeepStrictEqual } from 'node:util';
import type { RunRecord } from '../format/run-record.ts';

type Aspect = 'code' | 'seed' | 'shard';

const show = (value: unknown): string =>
  value === null || value === undefined ? 'not set' : typeof value === 'object' ? JSON.stringify(value) : String(value);

/** The first way in which two runs do not measure the same thing, as a phrase. */
export function firstDifference(
  before: RunRecord,
  after: RunRecord,
  ignored: readonly Aspect[] = [],
): string | undefined {
  if (!ignored.includes('code')) {
    if (before.code.hash !== after.code.hash) return 'the code differs';
    if (!isDeepStrictEqual(before.code.plugins, after.code.plugins)) return 'the code of the plug-ins differs';
  }
  const [was, now] = [before, after].map(({ seed, options }): Record<string, unknown> => ({ seed, ...options }));
  for (const option of Object.keys({ ...was, ...now })) {
    if (ignored.includes(option as Aspect) || isDeepStrictEqual(was[option], now[option])) continue;
    return `the option ${option} differs (${show(was[option])}, then ${show(now[option])})`;
  }
  // A plug-in's synthetic images are hashed too, and rightly change with the seed.
  const [old, current] = [before, after].map(
    ({ images }) =>
      new Map(images.map(({ dataset, image, hash }) => [`${dataset}/${image}`, ignored.includes('seed') ? '' : hash])),
  );
  const changed = [...old.keys(), ...current.keys()].find((name) => old.get(name) !== current.get(name));
  if (changed) return `the images differ (${changed})`;
  return before.plan.hash === after.plan.hash ? undefined : 'the cases differ';
}
