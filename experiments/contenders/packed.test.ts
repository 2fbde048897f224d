import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyImage, firstDifference } from '../../algorithms/packed/images.testing.ts';
import { labelingTask } from '../tasks/labeling.ts';
import { bitRaster, packed, packedCopying, packedScalar } from './packed.ts';

const CONTENDERS = [packed, packedCopying, packedScalar, bitRaster];

test('packed and its controls give the oracle’s answer in every operation', async () => {
  expect(await bitRaster.setUp?.()).toBeUndefined();
  fc.assert(
    fc.property(anyImage, (bitmap) => {
      const subject = { bitmap, parameters: {}, input: undefined };
      for (const operation of labelingTask.operations) {
        const expected = operation.expected(subject);
        for (const contender of CONTENDERS) {
          if (contender === packedCopying && !operation.id.includes('from-pixels')) continue;
          const trial = operation.prepare(contender, subject, () => contender.build(bitmap, {}));
          const { answer = [], checksum } = trial?.check() ?? {};
          expect([firstDifference(answer, expected), trial?.run()], `${contender.id} ${operation.id}`).toEqual([
            -1,
            checksum,
          ]);
        }
      }
    }),
    { numRuns: 15 },
  );
});
