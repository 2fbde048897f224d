// Runs before each test file, also where several share a process.

import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, vi } from 'vitest';

// Reading extra certificates doubles the start of each of the thousands of processes, and no test uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

fc.configureGlobal({ seed: 20_080_312 });

const scratch = mkdtempSync(join(tmpdir(), 'quadbench-test-'));
process.env.QUADBENCH_TEST_SCRATCH = scratch;

afterAll(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  rmSync(scratch, { recursive: true, force: true });
});
