// The process in which a contender runs. It does one thing at a time, when the runner asks.

import { setFlagsFromString } from 'node:v8';
import { isProgram } from '../framework/program.ts';
import type { Contender, Operation, Task } from '../framework/task.ts';
import type { Driver, Prepared } from './measure/driver.ts';
import { ContenderFailure } from './measure/failure.ts';
import { collectBeforeRounds } from './measure/garbage.ts';
import type { Address, CallName, Export, Message, Reply, ReplyOf, RequestOf, Sample } from './measure/protocol.ts';
import { ScriptDriver } from './measure/script-driver.ts';
import type { JoinedExperiment } from './plan/registry.ts';

/** A subject that the worker holds. */
interface Slot {
  readonly contender: Contender;
  readonly driver: Driver;
  readonly prepared: Map<string | undefined, Prepared>;
  operation?: Operation;
}

let experiment: Pick<JoinedExperiment, 'task' | 'contenders' | 'fromPlugins'> | undefined;
const slots = new Map<number | undefined, Slot>();
/** The slot that was last loaded or prepared. */
let loaded: Slot | undefined;
let current: Prepared | undefined;
const drivers = new Map<Contender, Promise<Driver & { readonly version?: string }>>();
/** For each operation of a contender, whether its first and second run have always had the same counts. */
const stateless = new Map<string, boolean>();

/** Most workers need none of these, and start sooner without them. */
const digest = (): Promise<typeof import('./measure/digest.ts')> => import('./measure/digest.ts');
const counter = (): Promise<typeof import('./counting/counter.ts')> => import('./counting/counter.ts');
const programs = (): Promise<typeof import('./programs/program-driver.ts')> => import('./programs/program-driver.ts');

function present<Value>(value: Value | undefined, name: string): Value {
  if (value === undefined) throw new Error(`the worker has no ${name}`);
  return value;
}

const prepared = (): Prepared => present(current, 'operation');

const preparedAt = ({ slot, operation }: Address): Prepared =>
  slot === undefined ? prepared() : present(slots.get(slot)?.prepared.get(operation), 'such operation');

async function sampleOf(address: Address & { primed: boolean }, minimumMs: number): Promise<Sample> {
  const { checksum, primed } = address;
  const series = preparedAt(address);
  if (series.sampleApart) return series.sampleApart(checksum, minimumMs, primed);
  if (primed) await series.sample(checksum, 0);
  const nanoseconds = await series.sample(checksum, minimumMs);
  return { nanoseconds, busyMs: 0, pauseMs: 0, report: await series.report?.() };
}

async function imported<Value>({ url, name, index }: Export): Promise<Value> {
  const value = (await import(url))[name];
  return index === undefined ? value : value[index];
}

function contenderNamed(algorithm: string): Contender {
  const contender = experiment?.contenders.find(({ id }) => id === algorithm);
  if (!contender) throw new ContenderFailure('skipped', 'this build does not have it');
  return contender;
}

async function release(): Promise<null> {
  const held = [...slots.values()];
  slots.clear();
  loaded = current = undefined;
  for (const { driver } of held) await driver.release();
  return null;
}

const handlers: { [Name in CallName]: (request: RequestOf<Name>) => ReplyOf<Name> | Promise<ReplyOf<Name>> } = {
  async open({ experiment: id, plugins: files, counting, origin }) {
    if (origin) {
      const [task, contender] = await Promise.all([imported<Task>(origin.task), imported<Contender>(origin.contender)]);
      experiment = { task, contenders: [contender] };
      return { takesTurns: true };
    }
    if (counting && !experiment) await (await counter()).startCounting(files);
    // Loaded only now, so that the counting hook sees the algorithms.
    const { findExperiment, importPlugins } = await import('./plan/registry.ts');
    const plugins = await importPlugins(files.map((file) => ({ name: file, file })));
    experiment = await findExperiment(id, plugins);
    return { takesTurns: true };
  },
  async command({ algorithm, folder }) {
    const contender = contenderNamed(algorithm);
    return isProgram(contender) ? (await programs()).findCommand(contender, folder) : [];
  },
  async load({ algorithm, subject, command = [], slot }) {
    if (slot === undefined) await release();
    try {
      const contender = contenderNamed(algorithm);
      const starting =
        drivers.get(contender) ??
        (isProgram(contender)
          ? (await programs()).ProgramDriver.start(command)
          : ScriptDriver.start(contender, present(experiment, 'experiment').task));
      drivers.set(contender, starting);
      const started: Driver & { readonly version?: string } = await starting;
      const driver = started instanceof ScriptDriver ? started.another() : started;
      await driver.load(subject);
      loaded = { contender, driver, prepared: new Map() };
      slots.set(slot, loaded);
      return { version: started.version };
    } catch (error) {
      if (error instanceof ContenderFailure && error.kind === 'skipped') return { unavailable: error.message };
      throw error;
    }
  },
  async prepare({ operation, slot, untimed }) {
    // Code that runs only once would stay in the interpreter without on-stack replacement.
    if (untimed) setFlagsFromString('--use-osr');
    const state = present(slots.get(slot), 'subject');
    loaded = state;
    current = undefined;
    state.operation = experiment?.task.operations.find(({ id }) => id === operation);
    current = state.operation && (await state.driver.prepare(state.operation));
    if (current && slot !== undefined) state.prepared.set(operation, current);
    return current !== undefined;
  },
  async check() {
    const { answer, checksum } = await prepared().check();
    return { digest: (await digest()).digestOf(answer), checksum, metrics: prepared().metrics() };
  },
  answer: async () => (await prepared().check()).answer,
  warmUp: (request) => preparedAt(request).warmUp(request.checksum, request.firstMs, request.laterMs),
  async turn({ series, minimumMs }) {
    const samples: Sample[] = [];
    for (const address of series) samples.push(await sampleOf(address, minimumMs));
    return samples;
  },
  collect() {
    collectBeforeRounds();
    return null;
  },
  dropOperations() {
    current = undefined;
    for (const slot of slots.values()) slot.prepared.clear();
    return null;
  },
  sample: ({ checksum, minimumMs }) => prepared().sample(checksum, minimumMs),
  time: ({ repeats }) => prepared().time(repeats),
  async count() {
    const { contender, driver, operation } = present(loaded, 'subject');
    const isPlugin = experiment?.fromPlugins?.includes(contender.id) === true;
    const key = `${contender.task} ${contender.id} ${operation?.id}`;
    const trial = present((driver as ScriptDriver).trial, 'operation');
    const counted = (await counter()).countTrial(trial, !isPlugin && stateless.get(key) === true);
    stateless.set(key, stateless.get(key) !== false && !counted.keepsState);
    return { ...counted, keepsState: counted.keepsState && isPlugin };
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
