// A results folder while it is being written: locked, with a file in cases/ for each finished case.

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { type Results, ResultsError } from '../format/results.ts';
import { type CaseId, caseKey, type Row, type Samples } from '../format/rows.ts';
import type { Problem, RunRecord } from '../format/run-record.ts';
import { firstDifference } from './differences.ts';
import { onFile, PARTIAL_SUFFIX, parseJson, RUN_FILE, readText, repeatFolder, writeAtomically } from './files.ts';
import { isLockFile, type Lock, lockFolder } from './lock.ts';
import { readResults, readRunRecord } from './read.ts';
import { filesOf, writeResults, writeRunRecord } from './write.ts';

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

/** Lists what `saveResults` is writing, so that the next attempt can clear up after an interruption. */
const SAVING_FILE = 'saving.txt';
const SAVING_HEADER = 'quadbench has not finished writing these files:';

/** Stores finished results, and the runs that confirm them, in a folder that is new or empty. */
export function saveResults(folder: string, results: Results, repeats: readonly Results[] = []): void {
  const listing = join(folder, SAVING_FILE);
  const save = (): void => {
    const [header, ...listed] = existsSync(listing) ? readText(listing).split('\n') : [];
    const own = header === SAVING_HEADER ? [SAVING_FILE, ...listed] : [];
    const partial = [RUN_FILE, SAVING_FILE, ...own].map((name) => name + PARTIAL_SUFFIX);
    const present = readdirSync(folder).filter((name) => !isLockFile(name));
    if (present.some((name) => !own.includes(name) && !partial.includes(name))) refuseToOverwrite(folder);
    for (const name of present.filter((each) => each !== SAVING_FILE))
      onFile('remove', join(folder, name), () => rmSync(join(folder, name), { recursive: true }));
    const names = [...filesOf(results), ...repeats.map((_, index) => repeatFolder(index))];
    writeAtomically(listing, [SAVING_HEADER, ...names].join('\n'));
    for (const [index, repeat] of repeats.entries()) {
      const path = join(folder, repeatFolder(index));
      onFile('make the folder', path, () => mkdirSync(path));
      writeResults(path, repeat);
    }
    writeResults(folder, results);
    rmSync(listing);
  };
  claim(folder, save).release();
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
