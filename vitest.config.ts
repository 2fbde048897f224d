import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const STAGES = ['algorithms', 'datasets', 'experiments', 'reports', 'results', 'scripts'];
const all = STAGES.flatMap((stage) =>
  readdirSync(stage, { recursive: true, encoding: 'utf8' }).map((file) => `${stage}/${file.replaceAll('\\', '/')}`),
).filter((file) => file.endsWith('.test.ts'));

/** A mock must be in place before its module loads, so these files get a process each. The others share theirs. */
const mocking = all.filter((file) => /\bvi\.(mock|doMock|resetModules)\(/.test(readFileSync(file, 'utf8')));

/** Tests of whole commands and pages take longest. If one began last, the other cores would wait for it. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isQuick = ({ moduleId }: TestSpecification): number => Number(!/scripts\/commands|browser/.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => isQuick(a) - isQuick(b));
  }
}

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'shared', include: all, exclude: mocking, isolate: false } },
      { extends: true, test: { name: 'mocking', include: mocking } },
    ],
    setupFiles: ['./vitest.setup.ts'],
    sequence: { sequencer: SlowFirst },
    // One more than there are cores, since many tests wait for a process or a timeout.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
