import { spawnSync } from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { seededRandom } from '../../datasets/random.ts';
import type { Operation } from '../framework/task.ts';
import { findCommand, ProgramDriver } from '../runner/programs/program-driver.ts';
import { labelingTask } from '../tasks/labeling.ts';
import { opencvAlgorithms, opencvNative } from './opencv-native.ts';

const python = [process.env.QUADBENCH_PYTHON, 'python3', '/usr/bin/python3'].find(
  (each) => each && spawnSync(each, ['-c', 'import cv2']).status === 0,
);

function withEnvironment(variables: Record<string, string | undefined>) {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

test.skipIf(!python).each([opencvNative, ...opencvAlgorithms])('$id gives the oracle’s answers', async (program) => {
  withEnvironment({ QUADBENCH_PYTHON: python });
  // It ends when its input closes, with this process.
  const driver = await ProgramDriver.start(await findCommand(program, ''));
  expect(driver.version).toMatch(/^OpenCV \d+\.\d+/);
  const random = seededRandom(1);
  const done = new Set();
  for (const [width, height] of [
    [1, 1],
    [2, 2],
    [67, 30],
  ]) {
    for (const density of [0, 0.4, 0.6, 1]) {
      const pixels = Uint8Array.from({ length: width * height }, () => (random() < density ? 1 : 0));
      const subject = { bitmap: { width, height, pixels }, parameters: {}, input: undefined };
      await driver.load(subject);
      for (const operation of labelingTask.operations as Operation[]) {
        const prepared = await driver.prepare(operation);
        if (!prepared) continue;
        expect((await prepared.check()).answer).toEqual(operation.expected(subject));
        done.add(operation.id);
      }
    }
  }
  const all = ['components-from-pixels', 'components-from-pixels-8', 'label-from-pixels', 'label-from-pixels-8'];
  expect([...done].sort()).toEqual(all.filter((id) => program.id !== 'opencv-bbdt' || id.endsWith('-8')));
});

test('without a Python that has cv2, it is skipped and the cure is named', async () => {
  withEnvironment({ QUADBENCH_PYTHON: undefined, PATH: '' });
  await expect(findCommand(opencvNative, '')).rejects.toMatchObject({
    kind: 'skipped',
    message: expect.stringContaining('QUADBENCH_PYTHON'),
  });
});
