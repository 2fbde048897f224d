import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';

/** The current test file's folder, which vitest.setup.ts makes and removes. */
export const scratchRoot = () => process.env.QUADBENCH_TEST_SCRATCH as string;

/** A new empty folder, removed after the file's tests. */
export const scratch = () => mkdtempSync(join(scratchRoot(), 'case-'));
