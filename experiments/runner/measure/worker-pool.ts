import { type Build, type Role, WorkerProcess } from './worker-process.ts';

/** Workers by name. One that died is replaced when it is next needed. */
export class WorkerPool {
  readonly #workers = new Map<string, WorkerProcess>();
  readonly #done = new Set<string>();

  /** Each experiment needs fresh processes for timing. Counting does not, and its processes are the slowest to start. */
  async nextExperiment(): Promise<void> {
    await this.renew([...this.#workers].flatMap(([name, { role }]) => (role === 'counting' ? [] : name)));
    this.#done.clear();
  }

  /** Ends these workers, so that fresh ones take their place. */
  async renew(names: readonly string[]): Promise<void> {
    await Promise.all([...new Set(names)].map((name) => this.#workers.get(name)?.stop()));
  }

  /** True once in an experiment for each key. */
  isFirstTime(...key: readonly (string | number)[]): boolean {
    const { size } = this.#done;
    return this.#done.add(JSON.stringify(key)).size > size;
  }

  async get(name: string, experiment: string, build: Build, role: Role): Promise<WorkerProcess> {
    const known = this.#workers.get(name);
    const worker = known?.alive ? known : new WorkerProcess(build, role);
    this.#workers.set(name, worker);
    await worker.open(experiment);
    return worker;
  }

  async stop(): Promise<void> {
    await Promise.all([...this.#workers.values()].map((worker) => worker.stop()));
  }
}
