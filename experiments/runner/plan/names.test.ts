import { expect, test } from 'vitest';
import { CATALOG } from '../../studies/catalog.ts';
import { checkNames } from './names.ts';
import { findExperiments } from './registry.ts';

test.each(await findExperiments([...CATALOG.keys()], []))('$id refuses a misspelt metric', (experiment) => {
  const summary = [{ title: '', measure: { operation: experiment.task.operations[0].id, metric: 'tiem' } }];
  expect(() => checkNames({ ...experiment, summary }, ['bundled'])).toThrow(
    'unknown metric "tiem"; did you mean "time"?',
  );
});
