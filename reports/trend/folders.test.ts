import { describe, expect, it } from 'vitest';
import type { Results } from '../../results/format/results.ts';
import { changesOf } from '../../results/history/trend.ts';
import { fixture } from '../fixture.testing.ts';
import { Exhibits } from '../page/exhibits.ts';
import { foldersHtml, trendOf } from './folders.ts';

const named = (runs: Results[]) => runs.map((results, index) => ({ name: `folder-${index + 1}`, results }));
const changes = (...runs: Results[]) =>
  changesOf(trendOf(named(runs))).map(({ run, curve, before, after }) => [run, curve.algorithm, after / before]);

describe('the trend across results folders', () => {
  it('finds the run at which a count changed, even on a tree with uncommitted changes', () => {
    const slow = fixture({ slowdown: 1.5 });
    const dirty = { ...slow, run: { ...slow.run, code: { ...slow.run.code, commit: '0123456789ab-dirty' } } };
    expect(changes(fixture(), fixture(), dirty)).toEqual([[2, 'tortoise', 1.5]]);
  });

  it('compares only the cases that the runs share', () => {
    const part = (results: Results) => ({ ...results, rows: results.rows.filter(({ level }) => level === 5) });
    expect(changes(fixture(), part(fixture()))).toEqual([]);
    expect(changes(fixture(), part(fixture({ slowdown: 2 })))).toEqual([[1, 'tortoise', 2]]);
  });

  it('takes another picture under the same name for another case', () => {
    const after = fixture({ slowdown: 2 });
    const images = after.run.images.map((image) => ({ ...image, hash: 'changed' }));
    expect(changes(fixture(), { ...after, run: { ...after.run, images } })).toEqual([]);
  });

  it('names the folders, and shows how a time moved against its rivals in only two runs', async () => {
    const { source } = await foldersHtml(named([fixture(), fixture({ slowdown: 1.5 })]), new Exhibits());
    const rows = source.split('<tr>').map((row) =>
      row
        .replace(/<[^>]*>/g, ' ')
        .replace(/\s+/g, ' ')
        .trim(),
    );
    expect(rows).toContainEqual(
      expect.stringMatching(/^folder-2 commit 0123456789ab.* tortoise, find in race accesses/),
    );
    expect(rows).toContainEqual(expect.stringMatching(/^find tortoise 166 ns \+50 % 18 \+50 %/));
  });
});
