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

/** A run whose contender spins on the image of its second experiment for as long as the file `block` exists. */
async function stuckRun() {
  const cwd = scratch();
  writeFileSync(join(cwd, 'block'), '');
  writeFileSync(join(cwd, 'image.pbm'), `P1 32 32 ${'0 1 1 0 1 '.repeat(204)}0 0 0 0`);
  writePlugin(
    `export default { contenders: [finder('stalls', { build(bitmap) {
      const black = bitmap.pixels.reduce((sum, pixel) => sum + pixel, 0);
      fs.appendFileSync('builds', process.pid + ' ' + black + '\\n');
      while (black === 612 && fs.existsSync('block'));
      return library.buildPointerTree(bitmap);
    } })] };`,
    cwd,
  );
  const args =
    'run aizawa --preset smoke --levels 5 --images image.pbm --algorithms stalls --plugin plugin.ts --no-report --results out'.split(
      ' ',
    );
  const builds = () =>
    readFileSync(join(cwd, 'builds'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(' ').map(Number));
  const run = startQuadbench(args, { cwd });
  await vi.waitFor(() => expect(builds().at(-1)?.[1]).toBe(612), WAIT);
  return { cwd, args, builds, ...run };
}

describe.skipIf(process.platform === 'win32')('a long run', () => {
  test.each(['SIGINT', 'SIGKILL'] as const)(
    'survives %s: no worker lives on, and --resume measures only the rest',
    async (signal) => {
      const { cwd, args, builds, child, done } = await stuckRun();
      const workers = builds().flatMap(([pid, black]) => (black === 612 ? pid : []));
      expect(workers.every(isRunning)).toBe(true);
      child.kill(signal);
      expect((await done).status).toBe(signal === 'SIGINT' ? 130 : null);
      await vi.waitFor(() => expect(workers.filter(isRunning)).toEqual([]), WAIT);

      const cases = join(cwd, 'out/cases');
      const kept = readdirSync(cases).flatMap((name) => JSON.parse(readFileSync(join(cases, name), 'utf8')).rows);
      expect(new Set(kept.map(({ experiment }) => experiment))).toEqual(new Set(['neighbors-worst-case']));
      expect((await quadbench(['report', 'out'], { cwd })).stderr).toMatch(/unfinished run.*--resume/);
      for (const name of ['block', 'builds']) rmSync(join(cwd, name));
      expect((await quadbench([...args, '--resume'], { cwd })).status).toBe(0);
      // The worst-case image has two black pixels.
      expect(builds().map(([, black]) => black)).not.toContain(2);
      const { rows } = readResults(join(cwd, 'out'));
      expect(new Set(rows.filter(({ experiment }) => experiment === 'neighbors-worst-case'))).toEqual(new Set(kept));
      expect(rows).toContainEqual(expect.objectContaining({ image: 'image.pbm', algorithm: 'stalls', metric: 'time' }));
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
