// A plug-in's experiment, from its declarations to claims.csv and sensitivity.csv.

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readResults } from '../../../results/store/read.ts';
import { quadbench, scratch } from '../../cli.testing.ts';
import { writePlugin } from './plugins.testing.ts';

const PLUGIN = `
  const scope = { dataset: 'blank' };
  const bytes = { algorithm: 'mine', operation: 'build', metric: 'bytes' };
  const images = ({ levels }) => levels.map((level) => ({ name: 'a', level, load: () => library.createBitmap(2 ** level) }));
  const under = (max, measure = bytes) => (data) => {
    const measured = data.estimate(measure, scope);
    return { measured, verdict: harness.within(measured, { max }), finding: 'So it is.' };
  };
  const claim = (statement, more) => ({ statement, paperValue: '', rule: '', unit: '', judge: under(100), ...more });
  export default { experiments: [{
    id: 'own', title: '', question: '', paper: { id: 'own', title: '' },
    task: harness.neighborTask,
    contenders: [finder('mine', { bytes: () => 50 })],
    workloads: [{ dataset: { id: 'blank', title: '', images }, levels: { smoke: [2], quick: [], paper: [] }, operations: ['build'] }],
    figures: [{ id: 'own', title: '', caption: '', scope, x: 'level', yScale: 'log',
      panels: [{ title: '', yTitle: '', measure: { operation: 'build', metric: 'accesses' }, algorithms: ['mine'] }] }],
    claims: [CLAIMS],
  }] };`;

async function run(claims: string, edit = (source: string) => source) {
  const plugin = writePlugin(edit(PLUGIN.replace('CLAIMS', claims)));
  const options = ['--preset', 'smoke', '--no-timing', '--no-report', '--results', 'out'];
  const outcome = await quadbench(['run', 'own', '--plugin', plugin, ...options]);
  return { ...outcome, out: join(outcome.cwd, 'out') };
}

test('each choice gets a line, and one that flips the verdict is named', async () => {
  const { status, stdout, out } = await run(`
    claim('Steady', { id: 'steady', kind: 'bound', source: '§ 2', choices: [{ name: 'under 60', judge: under(60) }] }),
    claim('Shaky', { id: 'shaky', choices: [
      { name: 'under 40', judge: under(40) },
      { name: 'by time', judge: under(40, { ...bytes, metric: 'time' }) },
    ] }),
    claim('Untimed', { id: 'untimed', kind: 'target', judge: under(1, { ...bytes, metric: 'time' }) })`);
  expect(status).toBe(0);
  expect(readFileSync(join(out, 'claims.csv'), 'utf8').trim().split('\n')).toEqual([
    'experiment,claim,paper_value,measured,ci_low,ci_high,verdict,id,kind,source,robust,size,cause',
    'own,Steady,,50,50,50,reproduced,steady,bound,§ 2,yes,,',
    'own,Shaky,,50,50,50,reproduced,shaky,measurement,,no,,',
    'own,Untimed,,,,,inconclusive,untimed,target,,,,noise',
  ]);
  expect(readFileSync(join(out, 'sensitivity.csv'), 'utf8').trim().split('\n')).toEqual([
    'id,choice,measured,ci_low,ci_high,verdict,kind',
    'steady,under 60,50,50,50,reproduced,reading',
    'shaky,under 40,50,50,50,not reproduced,reading',
  ]);
  expect(stdout).toContain('but not reproduced with under 40');
});

test('a judge that fails is an error that names its claim, and the rest is kept', async () => {
  const { status, stderr, out } = await run(`
    claim('Throws', { judge: (data) => data.nothing() }),
    claim('Babbles', { judge: (data) => ({ ...under(1)(data), verdict: 'yes' }) }),
    claim('Misspells', { judge: (data) => under(1)(data) && under(1, { ...bytes, algorithm: 'mien' })(data) }),
    claim('Sound')`);
  expect(status).toBe(2);
  expect(stderr).toMatch(/the claim "Throws" failed: .*not a function.*results are kept/);
  expect(stderr).toMatch(/the claim "Babbles" failed: its judge returned a wrong verdict/);
  expect(stderr).toMatch(/the claim "Misspells" failed: .*"mien"; did you mean "mine"/);
  const { claims, rows } = readResults(out);
  expect(claims.map(({ claim, verdict }) => [claim, verdict])).toEqual([['Sound', 'reproduced']]);
  expect(rows).toContainEqual(expect.objectContaining({ metric: 'bytes', value: 50 }));
});

test.each([
  ["operations: ['build']", "operations: ['biuld']", 'workloads[0].operations[0]', 'build'],
  ["algorithms: ['mine']", "algorithms: ['mnie']", 'figures[0].panels[0].algorithms[0]', 'mine'],
  ["metric: 'accesses'", "metric: 'acesses'", 'figures[0].panels[0].measure.metric', 'accesses'],
  ["dataset: 'blank'", "dataset: 'blnak'", 'figures[0].scope.dataset', 'blank'],
  ["algorithm: 'mine'", "algorithm: 'min'", 'claims[0] ("Sound"): measure.algorithm', 'mine'],
])('%s as %s is refused before anything is measured', async (right, wrong, field, nearest) => {
  const { status, stderr, out } = await run("claim('Sound')", (source) => source.replace(right, wrong));
  expect([status, existsSync(out)]).toEqual([2, false]);
  expect(stderr).toContain(`error: the experiment own: ${field} names the unknown`);
  expect(stderr).toContain(`did you mean "${nearest}"?`);
});

test('a misspelt metric of a task that lists none is pointed out once the metrics are known', async () => {
  const open = (source: string) =>
    source
      .replace('harness.neighborTask', '{ ...harness.neighborTask, metrics: undefined }')
      .replace('accesses', 'acesses');
  const { status, stderr } = await run('', open);
  expect([status, stderr]).toEqual([0, expect.stringMatching(/notice: own: .*"acesses"; did you mean "accesses"/)]);
});

test('own images that are all smaller than the preset’s level are measured at their highest', async () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'small.pbm'), `P1 9 9 ${'0 1 1 '.repeat(27)}`);
  const line = 'run peers --images small.pbm --algorithms packed --no-timing --no-report --results out';
  expect((await quadbench(line.split(' '), { cwd })).status).toBe(0);
  expect(new Set(readResults(join(cwd, 'out')).rows.map(({ level }) => level))).toEqual(new Set([3]));
});
