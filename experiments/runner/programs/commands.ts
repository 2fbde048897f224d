// Has each program found or compiled once in a run, by a worker of the build that declares it.

import type { Command } from '../../framework/program.ts';
import { scratchFolder } from '../measure/cleanup.ts';
import { type Build, START_SECONDS, type WorkerProcess } from '../measure/worker-process.ts';

interface Commands {
  readonly folder: string;
  readonly byId: Map<string, Promise<Command>>;
  /** Settles when the last request has. */
  queue: Promise<unknown>;
}

const known = new WeakMap<Build, Commands>();

/** Rejects with a ContenderFailure, each time it is asked, if the program cannot run here. */
export function commandOf(algorithm: string, build: Build, worker: WorkerProcess): Promise<Command> {
  const commands = known.get(build) ?? { folder: scratchFolder(), byId: new Map(), queue: Promise.resolve() };
  known.set(build, commands);
  const { folder, byId, queue } = commands;
  const command = byId.get(algorithm) ?? queue.then(() => worker.call('command', { algorithm, folder }, START_SECONDS));
  if (!byId.has(algorithm)) commands.queue = command.catch(() => undefined);
  byId.set(algorithm, command);
  return command;
}
