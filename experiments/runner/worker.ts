// The process in which a contender runs. It does one thing at a time, when the runner asks.

import type { Experiment } from '../framework/experiment.ts';
import type { Contender, Metrics, Subject, Trial } from '../framework/task.ts';
import { bytesHeld } from './measure/bytes.ts';
import { digestOf } from './measure/digest.ts';
import type { CallName, Message, Reply, ReplyOf, RequestOf } from './measure/protocol.ts';
import { ChecksumMismatch, takeSample, warmUp, warmUpFully } from './measure/stopwatch.ts';

interface Loaded {
  readonly contender: Contender;
  readonly subject: Subject;
  built?: { readonly structure: unknown };
  current?: { readonly operation: string; readonly trial: Trial; runMs: number };
}

/** Garbage from an image of this size is collected at once, since dozens of idle processes would each keep theirs. */
const LARGE_IMAGE_PIXELS = 1 << 22;

let experiment: Experiment | undefined;
let loaded: Loaded | undefined;
const unavailable = new Map<Contender, string | undefined>();
const warmOperations = new Set<string>();

function present<Value>(value: Value | undefined, name: string): Value {
  if (value === undefined) throw new Error(`the worker has no ${name}`);
  return value;
}

/** Timed processes never load it. */
const counter = (): Promise<typeof import('./counting/counter.ts')> => import('./counting/counter.ts');

const current = (): NonNullable<Loaded['current']> => present(loaded?.current, 'operation');

function built(): unknown {
  const state = present(loaded, 'subject');
  state.built ??= { structure: state.contender.build(state.subject.bitmap, state.subject.parameters) };
  return state.built.structure;
}

function release(): void {
  if (loaded?.built) loaded.contender.dispose?.(loaded.built.structure);
  const large = (loaded?.subject.bitmap.pixels.length ?? 0) >= LARGE_IMAGE_PIXELS;
  loaded = undefined;
  if (large) globalThis.gc?.();
}

function metricsOf({ operation, trial }: NonNullable<Loaded['current']>): Metrics {
  const own = trial.metrics?.() ?? {};
  for (const [name, { value }] of Object.entries(own)) {
    if (!Number.isFinite(value)) throw new Error(`the metric ${name} is ${value}`);
    if (name === 'time' || name === 'accesses') throw new Error(`the metric name ${name} belongs to the harness`);
  }
  if (operation !== 'build') return own;
  const bytes = loaded?.contender.bytes?.(built()) ?? bytesHeld(built());
  return { bytes: { value: bytes, unit: 'bytes' }, ...own };
}

const handlers: { [Name in CallName]: (request: RequestOf<Name>) => ReplyOf<Name> | Promise<ReplyOf<Name>> } = {
  async open({ experiment: id, plugins, counting }) {
    if (counting && !experiment) await (await counter()).startCounting(plugins);
    // Loaded only now, so that the counting hook sees the algorithms.
    const { findExperiment, importPlugins } = await import('./plan/registry.ts');
    experiment = await findExperiment(id, await importPlugins(plugins.map((file) => ({ name: file, file }))));
    return null;
  },
  async load({ algorithm, subject }) {
    release();
    const contender = experiment?.contenders.find(({ id }) => id === algorithm);
    if (!contender) return { unavailable: 'this build does not have it' };
    if (!unavailable.has(contender)) unavailable.set(contender, await contender.setUp?.());
    loaded = { contender, subject };
    return { unavailable: unavailable.get(contender) };
  },
  prepare({ operation }) {
    const state = present(loaded, 'subject');
    state.current = undefined;
    const definition = experiment?.task.operations.find(({ id }) => id === operation);
    const trial = definition?.prepare(state.contender, state.subject, built);
    state.current = trial && { operation, trial, runMs: 0 };
    return trial !== undefined;
  },
  check() {
    const { answer, checksum } = current().trial.check();
    return { digest: digestOf(answer), checksum, metrics: metricsOf(current()) };
  },
  answer: () => current().trial.check().answer,
  warmUp({ checksum, firstMs, laterMs }) {
    const state = current();
    const first = !warmOperations.has(state.operation);
    warmOperations.add(state.operation);
    state.runMs = first ? warmUpFully(state.trial, checksum, firstMs) : warmUp(state.trial, checksum, laterMs, 1);
    return state.runMs;
  },
  sample: ({ checksum, minimumMs }) => takeSample(current().trial, checksum, current().runMs, minimumMs),
  async count() {
    const { countWork } = await counter();
    const { trial } = current();
    // A first run may make tables and scratch memory, unless an earlier case did. The second is like a timed one.
    trial.run();
    const { accesses, steps, allocated } = countWork(() => trial.run());
    const size = trial.size ?? 1;
    return { accesses: accesses / size, steps: steps / size, allocated: allocated / size };
  },
  release() {
    release();
    return null;
  },
};

async function answer({ call, request }: Message): Promise<Reply> {
  try {
    return { value: await (handlers[call] as (request: unknown) => unknown)(request) };
  } catch (error) {
    const wrong = error instanceof ChecksumMismatch;
    return { error: wrong ? error.message : String(error), wrong };
  }
}

process.on('message', async (message: Message) => process.send?.(await answer(message)));
process.on('disconnect', () => process.exit());
// Ctrl-C reaches the whole process group. The runner decides what ends, or it would record this as a crash.
process.on('SIGINT', () => undefined);
