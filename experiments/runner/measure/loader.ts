import { isProgram } from '../../framework/program.ts';
import type { Contender, Subject } from '../../framework/task.ts';
import { commandOf } from '../programs/commands.ts';
import { ContenderFailure } from './failure.ts';
import type { Build, WorkerProcess } from './worker-process.ts';

/** A contender in one build. `compare --against` has one for each side. */
export interface ContenderInBuild {
  readonly name: string;
  readonly contender: Contender;
  /** The id of an experiment that has it. */
  readonly experiment: string;
  readonly build: Build;
}

/** A worker, and the way to give its contender a subject. */
export interface Loader {
  readonly worker: WorkerProcess;
  /** The seconds that a call may take. */
  readonly timeout: number;
  /** Returns a program's version. */
  load(subject: Subject, slot?: number): Promise<string | undefined>;
}

export function loaderOf({ contender, build }: ContenderInBuild, worker: WorkerProcess, timeout: number): Loader {
  const algorithm = contender.id;
  return {
    worker,
    timeout,
    async load(subject, slot) {
      const command = isProgram(contender) ? await commandOf(algorithm, build, worker) : undefined;
      const { unavailable, version } = await worker.call('load', { algorithm, subject, command, slot }, timeout);
      if (unavailable) throw new ContenderFailure('skipped', unavailable);
      return version;
    },
  };
}
