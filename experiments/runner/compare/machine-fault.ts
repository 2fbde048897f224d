// Tells a fault of this machine or clone, which a later try may not meet, from a fault of a commit.

import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../../datasets/input-error.ts';
import { causeOf } from '../../../results/store/files.ts';

export class MachineFault extends InputError {}

const SIGNS = [
  /\bE(NOSPC|DQUOT|FBIG|ROFS|IO|NOMEM|MFILE|NFILE|AGAIN)\b/,
  /no space left|quota exceeded|read-only file system|cannot allocate memory|too many open files/i,
  // The network, or a registry that is down or wants a login.
  /\bE(NOTFOUND|AI_AGAIN|CONNREFUSED|CONNRESET|TIMEDOUT|NETUNREACH|HOSTUNREACH|NOTCACHED|40[13]|429|5\d\d)\b/,
  /ERR_PNPM_(META_FETCH_FAIL|FETCH_(40[13]|429|5\d\d)|NO_OFFLINE)|could not resolve host/i,
];

/** True if a tool's output names a shortage or an outage. */
export const blamesMachine = (output: string): boolean => SIGNS.some((sign) => sign.test(output));

const PROBE_BYTES = 2 ** 20;

/** A tool that meets a full disk need not say so. */
export function faultOfDisk(folder: string): MachineFault | undefined {
  const probe = join(folder, 'probe');
  try {
    writeFileSync(probe, new Uint8Array(PROBE_BYTES));
    return undefined;
  } catch (error) {
    const cause = causeOf(error as NodeJS.ErrnoException);
    return new MachineFault(`cannot write to the temporary folder ${folder}: ${cause}; TMPDIR moves it`);
  } finally {
    rmSync(probe, { force: true });
  }
}
