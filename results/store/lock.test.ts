import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { scratch } from '../../scripts/cli.testing.ts';
import { lockFolder } from './lock.ts';

vi.mock('node:os', async (original) => ({ ...(await original()), hostname: vi.fn() }));

function lockOn(host: string, folder: string) {
  vi.mocked(hostname).mockReturnValue(host);
  return lockFolder(folder);
}

test('a live run keeps out one on another host, even while its own thread is busy', () => {
  const folder = scratch();
  const first = lockOn('node-1', folder);
  first.startPulse();
  expect(() => lockOn('node-2', folder)).toThrow('another run, on node-1, is writing');
  first.assertHeld();
  first.release();
  lockOn('node-2', folder).release();
});

test('a silent run on another host is taken over, and may neither write nor unlock if it wakes', () => {
  const folder = scratch();
  const first = lockOn('node-1', folder);
  const second = lockOn('node-2', folder);
  expect(() => first.assertHeld()).toThrow('another run has taken over');
  first.release();
  second.assertHeld();
  expect(readFileSync(join(folder, 'run.lock.2'), 'utf8')).toBe(`${process.pid} node-2`);
  second.release();
  expect(() => first.assertHeld()).toThrow('another run has taken over');
});

test('a dead process on this host is taken over at once, and its lock goes with the new one', () => {
  const folder = scratch();
  writeFileSync(join(folder, 'run.lock.1'), `${2 ** 22 + 1} node-1\n17`);
  lockOn('node-1', folder).release();
  expect(existsSync(join(folder, 'run.lock.1'))).toBe(false);
});
