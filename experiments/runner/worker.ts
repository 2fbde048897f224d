// The process in which a contender runs. It does one thing at a time, when the runner asks.

import type { Experiment } from '../framework/experiment.ts';
import { isProgram } from '../framework/program.ts';
import type { Contender, Operation } from '../framework/task.ts';
import { digestOf } from './measure/digest.ts';
import type { Driver, Prepared } from './measure/driver.ts';
import { ContenderFailure } from './measure/failure.ts';
import type { CallName, Message, Reply, ReplyOf, RequestOf } from './measure/protocol.ts';
import { ScriptDriver } from './measure/script-driver.ts';

let experiment: Experiment | undefined;
let ofPlugins = new Set<Contender>();
let loaded: { readonly contender: Contender; readonly driver: Driver; operation?: Operation } | undefined;
let current: Prepared | undefined;
const drivers = new Map<Contender, Promise<Driver & { readonly version?: string }>>();

/** Most workers need neither, and start sooner without them. */
const counter = (): Promise<typeof import('./counting/counter.ts')> => import('./counting/counter.ts');
const programs = (): Promise<typeof import('./programs/program-driver.ts')> => import('./programs/program-driver.ts');

function present<Value>(value: Value | undefined, name: string): Value {
  if (value === undefined) throw new Error(`the worker has no ${name}`);
  return value;
}

const prepared = (): Prepared => present(current, 'operation');

function contenderNamed(algorithm: string): Contender {
  const contender = experiment?.contenders.find(({ id }) => id === algorithm);
  if (!contender) throw new ContenderFailure('skipped', 'this build does not have it');
  return contender;
}

async function release(): Promise<null> {
  const driver = loaded?.driver;
  loaded = current = undefined;
  await driver?.release();
  return null;
}

const handlers: { [Name in CallName]: (request: RequestOf<Name>) => ReplyOf<Name> | Promise<ReplyOf<Name>> } = {
  async open({ experiment: id, plugins: files, counting }) {
    if (counting && !experiment) await (await counter()).startCounting(files);
    // Loaded only now, so that the counting hook sees the algorithms.
    const { findExperiment, importPlugins } = await import('./plan/registry.ts');
    const plugins = await importPlugins(files.map((file) => ({ name: file, file })));
    const parts = plugins.flatMap((plugin) => [plugin, ...(plugin.experiments ?? [])]);
    ofPlugins = new Set(parts.flatMap(({ contenders = [] }) => contenders));
    experiment = await findExperiment(id, plugins);
    return null;
  },
  async command({ algorithm, folder }) {
    const contender = contenderNamed(algorithm);
    return isProgram(contender) ? (await programs()).findCommand(contender, folder) : [];
  },
  async load({ algorithm, subject, command = [] }) {
    await release();
    try {
      const contender = contenderNamed(algorithm);
      const starting =
        drivers.get(contender) ??
        (isProgram(contender)
          ? (await programs()).ProgramDriver.start(command)
          : ScriptDriver.start(contender, present(experiment, 'experiment').task));
      drivers.set(contender, starting);
      const driver: Driver & { readonly version?: string } = await starting;
      await driver.load(subject);
      loaded = { contender, driver };
      return { version: driver.version };
    } catch (error) {
      if (error instanceof ContenderFailure && error.kind === 'skipped') return { unavailable: error.message };
      throw error;
    }
  },
  async prepare({ operation }) {
    const state = present(loaded, 'subject');
    current = undefined;
    state.operation = experiment?.task.operations.find(({ id }) => id === operation);
    current = state.operation && (await state.driver.prepare(state.operation));
    return current !== undefined;
  },
  async check() {
    const { answer, checksum } = await prepared().check();
    return { digest: digestOf(answer), checksum, metrics: prepared().metrics() };
  },
  answer: async () => (await prepared().check()).answer,
  warmUp: ({ checksum, firstMs, laterMs }) => prepared().warmUp(checksum, firstMs, laterMs),
  sample: ({ checksum, minimumMs }) => prepared().sample(checksum, minimumMs),
  time: ({ repeats }) => prepared().time(repeats),
  async count() {
    const { contender, driver } = present(loaded, 'subject');
    const counted = (await counter()).countTrial(present((driver as ScriptDriver).trial, 'operation'));
    return { ...counted, keepsState: counted.keepsState && ofPlugins.has(contender) };
  },
  findPromise: () =>
    loaded?.operation && loaded.driver instanceof ScriptDriver
      ? loaded.driver.findPromise(loaded.operation)
      : undefined,
  release,
};

async function answer({ call, request }: Message): Promise<Reply> {
  try {
    return { value: await (handlers[call] as (request: unknown) => unknown)(request) };
  } catch (error) {
    if (!(error instanceof ContenderFailure)) return { error: String(error), wrong: false };
    return { error: error.message, wrong: error.kind === 'wrong', kind: error.kind };
  }
}

process.on('message', async (message: Message) => process.send?.(await answer(message)));
process.on('disconnect', () => process.exit());
// Ctrl-C reaches the whole process group. The runner decides what ends, or it would record this as a crash.
process.on('SIGINT', () => undefined);
