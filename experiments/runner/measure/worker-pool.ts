import { type Build, WorkerProcess } from './worker-process.ts';

/** Workers by name. One that died is replaced when it is next needed. */
export class WorkerPool {
  #experiment = '';
  readonly #workers = new Map<string, WorkerProcess>();

  /** Timing needs fresh processes. Counting does not, and its processes are the slowest to start. */
  async enter(experiment: string): Promise<void> {
    await Promise.all([...this.#workers.values()].filter(({ counting }) => !counting).map((worker) => worker.stop()));
    this.#experiment = experiment;
  }

  async get(name: string, build: Build, counting = false): Promise<WorkerProcess> {
    const known = this.#workers.get(name);
    const worker = known?.alive ? known : new WorkerProcess(build, counting);
    this.#workers.set(name, worker);
    await worker.open(this.#experiment);
    return worker;
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#workers.values()].map((worker) => worker.stop()));
  }
}
