import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../scripts/cli.testing.ts';
import { cgroupMemoryLimit } from './cgroup.ts';

test.each([
  ['version 2', '0::/job/step', { 'job/memory.max': 4096, 'job/step/memory.max': 'max', 'other/memory.max': 1 }, 4096],
  [
    'version 1',
    '5:cpu:/other\n4:memory:/job/step\n0::/',
    { 'memory/job/memory.limit_in_bytes': 4096, 'memory/job/step/memory.limit_in_bytes': 2 ** 62 },
    4096,
  ],
  ['a container, which sees its own group as the root', '0::/docker/1', { 'memory.max': 4096 }, 4096],
  ['no limit', '0::/job', { 'job/memory.max': 'max' }, Infinity],
  ['no groups', '', {}, Infinity],
])('%s', (_, groups, limits, expected) => {
  const root = scratch();
  const files = Object.entries(limits).map(([name, limit]) => [`sys/fs/cgroup/${name}`, limit]);
  for (const [name, text] of [['proc/self/cgroup', groups], ...files]) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), `${text}\n`);
  }
  expect(cgroupMemoryLimit(root)).toBe(expected);
});
