// A results folder while it is being written: locked, with a file in cases/ for each finished case.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Results, ResultsError } from '../format/results.ts';
import { type CaseId, caseKey, type Row, type Samples } from '../format/rows.ts';
import type { Problem, RunRecord } from '../format/run-record.ts';
import { firstDifference } from './differences.ts';
import { onFile, PARTIAL_SUFFIX, parseJson, RUN_FILE, readText, writeAtomically } from './files.ts';
import { isLockFile, type Lock, lockFolder } from './lock.ts';
import { readResults, readRunRecord } from './read.ts';
import { writeResults, writeRunRecord } from './write.ts';

export interface CaseRecord {
  readonly id: CaseId;
  readonly rows: readonly Row[];
  readonly samples: readonly Samples[];
  readonly problems: readonly Problem[];
  readonly seconds?: number;
  /** The version of each contender that is another program. */
  readonly programs?: Readonly<Record<string, string>>;
}

const CASES_FOLDER = 'cases';

/** Makes the folder, locks it and runs `prepare`. */
function claim(folder: string, prepare: (isEmpty: boolean) => void, notify?: (message: string) => void): Lock {
  onFile('make the folder', folder, () => mkdirSync(folder, { recursive: true }));
  const lock = lockFolder(folder, notify);
  try {
    prepare(readdirSync(folder).every((name) => isLockFile(name) || name === RUN_FILE + PARTIAL_SUFFIX));
    return lock;
  } catch (error) {
    lock.release();
    throw error;
  }
}

function refuseToOverwrite(folder: string, advice = ''): never {
  throw new ResultsError(`${folder} is not empty, and results are never overwritten; choose another folder${advice}`);
}

/** Stores finished results in a folder that is new or empty. */
export function saveResults(folder: string, results: Results): void {
  claim(folder, (isEmpty) => (isEmpty ? writeResults(folder, results) : refuseToOverwrite(folder))).release();
}

export class RunFolder {
  readonly run: RunRecord;
  readonly #lock: Lock;
  readonly #path: string;
  readonly #cases: string;

  private constructor(path: string, run: RunRecord, lock: Lock) {
    this.run = run;
    this.#lock = lock;
    this.#path = path;
    this.#cases = join(path, CASES_FOLDER);
  }

  /** With `resume`, an empty folder starts the run, so that a requeued job needs no second command. */
  static open(path: string, planned: RunRecord, resume: boolean, notify?: (message: string) => void): RunFolder {
    let run = planned;
    const lock = claim(
      path,
      (isEmpty) => {
        if (!isEmpty && !resume)
          refuseToOverwrite(path, existsSync(join(path, CASES_FOLDER)) ? ' or add --resume' : '');
        if (!isEmpty) run = continued(path, planned);
        if (run.complete) return;
        writeRunRecord(path, run);
        onFile('make the folder', join(path, CASES_FOLDER), () =>
          mkdirSync(join(path, CASES_FOLDER), { recursive: true }),
        );
      },
      notify,
    );
    lock.startPulse();
    return new RunFolder(path, run, lock);
  }

  close(): void {
    this.#lock.release();
  }

  finishedCases(): Map<string, CaseRecord> {
    const paths = readdirSync(this.#cases)
      .filter((name) => name.endsWith('.json'))
      .map((name) => join(this.#cases, name));
    const records = paths.map((path) => parseJson(readText(path), path) as CaseRecord);
    return new Map(records.map((record) => [caseKey(record.id), record]));
  }

  saveCase(record: CaseRecord): void {
    this.#lock.assertHeld();
    const name = createHash('sha256').update(caseKey(record.id)).digest('hex').slice(0, 16);
    writeAtomically(join(this.#cases, `${record.id.experiment}-${name}.json`), JSON.stringify(record));
  }

  finish(results: Results): void {
    this.#lock.assertHeld();
    writeResults(this.#path, results);
    // The cases go only once it is certain that nothing is lost with them.
    readResults(this.#path);
    rmSync(this.#cases, { recursive: true, force: true });
  }
}

function continued(path: string, planned: RunRecord): RunRecord {
  const stored = readRunRecord(path);
  const difference = firstDifference(stored, planned);
  if (difference)
    throw new ResultsError(`cannot resume ${path}: ${difference}; repeat the first command, or start a new folder`);
  const isKnown = stored.machines.some((machine) => isDeepStrictEqual(machine, planned.machines[0]));
  return isKnown || stored.complete ? stored : { ...stored, machines: [...stored.machines, ...planned.machines] };
}
