import { expect, test } from 'vitest';
import { ID_PATTERN } from '../../results/format/outline.ts';
import { checkNames } from '../runner/plan/names.ts';
import { findExperiments } from '../runner/plan/registry.ts';
import { CATALOG } from './catalog.ts';

const experiments = await findExperiments([...CATALOG.keys()], []);
const claims = experiments.flatMap(({ claims = [] }) => claims);

test.each(experiments)('$id passes the check of names that a plug-in gets', (experiment) => {
  expect(() => checkNames(experiment, ['bundled'])).not.toThrow();
});

test('each claim has an id of its own, and each that is a paper’s says where it stands', () => {
  const ids = claims.map(({ id = '' }) => id);
  expect(ids.filter((id, index) => !ID_PATTERN.test(id) || ids.indexOf(id) !== index)).toEqual([]);
  expect(claims.filter(({ kind, source }) => kind !== 'target' && !source)).toEqual([]);
});

test('no claim has two choices of one name', () => {
  const repeats = claims.filter(({ choices = [] }) => new Set(choices.map(({ name }) => name)).size < choices.length);
  expect(repeats.map(({ id }) => id)).toEqual([]);
});
