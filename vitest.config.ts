import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join, relative, resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vitest/config';
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const STAGES = ['algorithms', 'datasets', 'experiments', 'reports', 'results', 'scripts'];
const all = STAGES.flatMap((stage) =>
  readdirSync(stage, { recursive: true, encoding: 'utf8' }).map((file) => `${stage}/${file.replaceAll('\\', '/')}`),
).filter((file) => file.endsWith('.test.ts'));

/** A mock must be in place before its module loads, so these files get the sources and a process each. */
const mocking = all.filter((file) => /\bvi\.(mock|doMock|resetModules)\(/.test(readFileSync(file, 'utf8')));

/**
 * Gives the other tests the code that ships, and leaves it to Node. Vitest would translate each source again, and turn
 * each imported name into a getter, which makes inner loops several times as slow.
 */
const compiledCode: Plugin = {
  name: 'compiled-code',
  enforce: 'pre',
  resolveId(path, importer) {
    if (!importer || !/^\..*(?<!\.testing)\.ts$/.test(path)) return undefined;
    const source = relative(import.meta.dirname, resolve(dirname(importer), path));
    return join(import.meta.dirname, 'dist', source.replace(/ts$/, 'js')).replaceAll('\\', '/');
  },
};

/** Tests of whole commands and pages take longest. If one began last, the other cores would wait for it. */
class SlowFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const isQuick = ({ moduleId }: TestSpecification): number => Number(!/scripts\/commands|browser/.test(moduleId));
    return (await super.sort(files)).toSorted((a, b) => isQuick(a) - isQuick(b));
  }
}

const each = { setupFiles: ['./vitest.setup.ts'], testTimeout: 120_000, hookTimeout: 120_000 };
const server = { deps: { external: [/\/dist\/.*\.js$/] } };

export default defineConfig({
  test: {
    projects: [
      {
        plugins: [compiledCode],
        test: { ...each, name: 'shared', include: all, exclude: mocking, isolate: false, server },
      },
      { test: { ...each, name: 'mocking', include: mocking } },
    ],
    globalSetup: ['./vitest.build.ts'],
    sequence: { sequencer: SlowFirst },
    // One more than there are cores, since many tests wait for a process or a timeout.
    maxWorkers: availableParallelism() + 1,
  },
});
