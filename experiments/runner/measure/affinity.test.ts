import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { onOneCore } from './affinity.ts';

const coresOf = (pid: number) => /Cpus_allowed_list:\s*(\S+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1];

test.skipIf(spawnSync('taskset', ['--version']).error)('workers share one core, and then get theirs back', async () => {
  const children = [spawn('sleep', ['60']), spawn('sleep', ['60'])];
  onTestFinished(() => {
    for (const child of children) child.kill();
  });
  const pids = children.map(({ pid }) => pid);
  const before = pids.map(coresOf);
  let during: unknown[] = [];
  await onOneCore(
    pids.map((pid) => ({ pid, leadsGroup: false })),
    async () => {
      during = pids.map(coresOf);
    },
  );
  expect(during).toEqual([expect.stringMatching(/^\d+$/), during[0]]);
  expect(pids.map(coresOf)).toEqual(before);
});
