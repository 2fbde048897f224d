import { spawnSync } from 'node:child_process';
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { readResults } from '../../../results/store/read.ts';
import { CLI, quadbench, scratch, startQuadbench } from '../../cli.testing.ts';
import { WORST_CASE, writePlugin } from './plugins.testing.ts';

const WAIT = { timeout: 60_000, interval: 50 };

function isRunning(pid: number) {
  const { stdout } = spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' });
  return /^[^Z]/.test(stdout.trim());
}

/** A run whose contender spins at level 5 for as long as the file `block` exists. */
async function stuckRun() {
  const cwd = scratch();
  writeFileSync(join(cwd, 'block'), '');
  writeFileSync(join(cwd, 'image.pbm'), `P1 32 32 ${'0 1 1 0 1 '.repeat(204)}0 0 0 0`);
  writePlugin(
    `export default { contenders: [finder('stalls', { build(bitmap) {
      fs.appendFileSync('builds', process.pid + ' ' + bitmap.width + '\\n');
      while (bitmap.width === 32 && fs.existsSync('block'));
      return library.buildPointerTree(bitmap);
    } })] };`,
    cwd,
  );
  const args =
    'run neighbors-natural --preset smoke --levels 3-5 --images image.pbm --algorithms stalls --plugin plugin.ts --no-report --results out'.split(
      ' ',
    );
  const builds = () =>
    readFileSync(join(cwd, 'builds'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number));
  const run = startQuadbench(args, { cwd });
  await vi.waitFor(() => expect(builds().at(-1)?.[1]).toBe(32), WAIT);
  return { cwd, args, builds, ...run };
}

describe.skipIf(process.platform === 'win32')('a long run', () => {
  test.each(['SIGINT', 'SIGKILL'] as const)(
    'survives %s: no worker lives on, and --resume measures only the rest',
    async (signal) => {
      const { cwd, args, builds, child, done } = await stuckRun();
      const workers = [...new Set(builds().map(([pid]) => pid))];
      expect(workers.every(isRunning)).toBe(true);
      child.kill(signal);
      expect((await done).status).toBe(signal === 'SIGINT' ? 130 : null);
      await vi.waitFor(() => expect(workers.filter(isRunning)).toEqual([]), WAIT);

      const cases = join(cwd, 'out/cases');
      const kept = readdirSync(cases).flatMap((name) => JSON.parse(readFileSync(join(cases, name), 'utf8')).rows);
      expect(new Set(kept.map(({ level }) => level))).toEqual(new Set([3, 4]));
      expect((await quadbench(['report', 'out'], { cwd })).stderr).toMatch(/unfinished run.*--resume/);
      for (const name of ['block', 'builds']) rmSync(join(cwd, name));
      expect((await quadbench([...args, '--resume'], { cwd })).status).toBe(0);
      // The screening for remembered answers builds an image of its own, at level 6.
      expect(new Set(builds().map(([, side]) => side))).toEqual(new Set([32, 64]));
      const { rows } = readResults(join(cwd, 'out'));
      expect(new Set(rows.filter(({ level }) => level < 5))).toEqual(new Set(kept));
      expect(rows).toContainEqual(expect.objectContaining({ level: 5, algorithm: 'stalls', metric: 'time' }));
    },
  );

  test('keeps a second run out, and refuses to resume with other options, images or code', async () => {
    const { cwd, args, child, done } = await stuckRun();
    const refusal = async (...more: string[]) => {
      const { status, stderr } = await quadbench([...args, '--resume', ...more], { cwd });
      expect(status).toBe(2);
      return stderr;
    };
    expect(await refusal()).toMatch(/another run .* is writing out/);
    child.kill('SIGINT');
    await done;
    expect(await refusal('--seed', '2')).toMatch(/cannot resume out: the option seed differs/);
    appendFileSync(join(cwd, 'image.pbm'), '\n');
    expect(await refusal()).toMatch(/the images differ .*image\.pbm/);
    appendFileSync(join(cwd, 'plugin.ts'), '\n// changed');
    expect(await refusal()).toMatch(/the code of the plug-ins differs/);
  });

  test('loses nothing when a write fails, as on a full disk', async () => {
    const cwd = scratch();
    const args = [...WORST_CASE, '--levels', '3-10', '--algorithms', 'samet', '--no-report', '--results', 'out'];
    // Each case fits in 6 kB, and the finished table does not.
    const limited = spawnSync('bash', ['-c', 'ulimit -f 6; exec "$@"', '-', process.execPath, CLI, ...args], {
      cwd,
      encoding: 'utf8',
    });
    expect([limited.status, limited.stderr]).toEqual([2, expect.stringMatching(/error: cannot write .*--resume/)]);
    expect(existsSync(join(cwd, 'out/neighbors-worst-case.csv'))).toBe(false);
    const { status, stderr } = await quadbench([...args, '--resume'], { cwd });
    expect([status, stderr]).toEqual([0, expect.stringContaining('8 cases are finished, 0 are left')]);
    expect(new Set(readResults(join(cwd, 'out')).rows.map(({ level }) => level)).size).toBe(8);
  });
});
