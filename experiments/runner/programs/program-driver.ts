// Drives a contender that is another program. The worker starts it, and waits while it works.

import type { Command, Program } from '../../framework/program.ts';
import type { Answer, Exchange, Metrics, Operation, Subject } from '../../framework/task.ts';
import { checkedAnswer, checkedSize, refuse } from '../measure/checked-values.ts';
import type { Driver, Prepared } from '../measure/driver.ts';
import { ContenderFailure, checksumMismatch } from '../measure/failure.ts';
import { ANY_BATCH, type Batch, bearsOut, checkClock, isPossible, wrongClock } from './clock-check.ts';
import { Connection } from './connection.ts';
import { SELF_REPORTED } from './self-reported.ts';

export async function findCommand({ command }: Program, folder: string): Promise<Command> {
  const found = typeof command === 'function' ? await command(folder) : command;
  if (typeof found === 'string' && typeof command === 'function') throw new ContenderFailure('skipped', found);
  const valid = Array.isArray(found) && found[0] && found.every((word) => typeof word === 'string');
  return valid ? found : refuse('command', found, 'a list of the executable and its arguments');
}

/** What a process has learnt about its program in one operation. */
interface Known {
  /** True once a batch has borne out the program's clock. */
  isClockSound: boolean;
  /** False in protocol 1, and once the program has had nothing to report. */
  mayReport: boolean;
}

export class ProgramDriver implements Driver {
  readonly version: string;
  readonly #connection: Connection;
  readonly #protocol: number;
  readonly #known = new Map<Operation, Known>();
  #subject: Subject | undefined;

  constructor(connection: Connection, protocol: number, version: string) {
    this.#connection = connection;
    this.#protocol = protocol;
    this.version = version;
  }

  static async start(command: Command): Promise<ProgramDriver> {
    const connection = new Connection(command);
    const [, protocol, version] = await connection.expect(/^quadbench ([12]) +(.+)$/, 'quadbench 1 VERSION');
    return new ProgramDriver(connection, Number(protocol), version);
  }

  async load(subject: Subject): Promise<void> {
    const { width, height, pixels } = subject.bitmap;
    this.#subject = subject;
    this.#connection.send(`image ${width} ${height}`, pixels);
    await this.#connection.expect(/^ok$/, 'ok');
  }

  async prepare(operation: Operation): Promise<Prepared | undefined> {
    const exchange = operation.exchange?.(this.#subject as Subject);
    if (!exchange) return undefined;
    this.#connection.send(`prepare ${exchange.name} ${exchange.queries?.length ?? 0}`, exchange.queries);
    const [reply] = await this.#connection.expect(/^(ok|unsupported)$/, 'ok');
    const first = !this.#known.has(operation);
    const known = this.#known.get(operation) ?? { isClockSound: false, mayReport: this.#protocol > 1 };
    this.#known.set(operation, known);
    const builds = operation.id === 'build';
    return reply === 'ok' ? new PreparedProgram(this.#connection, exchange, { builds, first, known }) : undefined;
  }

  /** The program keeps its image until the next one comes. */
  release(): void {
    this.#subject = undefined;
  }
}

/** No clock is finer than this, so a batch that took "no time" is taken to have lasted so long. */
const SHORTEST_MS = 1e-6;

const REPORT_LINE = /^(?:ok|(phase|count) +([\p{L}\p{N}_.-]{1,40}) +(\d{1,20}))$/u;
const MOST_REPORTED = 32;

class PreparedProgram implements Prepared {
  readonly #connection: Connection;
  readonly #exchange: Exchange;
  readonly #size: number;
  readonly #builds: boolean;
  readonly #first: boolean;
  readonly #known: Known;
  #runMs = 0;
  #bytesHeld: string | undefined;

  constructor(
    connection: Connection,
    exchange: Exchange,
    { builds, first, known }: { builds: boolean; first: boolean; known: Known },
  ) {
    this.#connection = connection;
    this.#exchange = exchange;
    this.#size = checkedSize("the exchange's size", exchange.size);
    this.#builds = builds;
    this.#first = first;
    this.#known = known;
  }

  async check(): Promise<{ answer: Answer; checksum: number }> {
    const { checksum } = await this.#run(1);
    this.#connection.send('answer');
    const [, length, held] = await this.#connection.expect(/^answer (\d{1,10})(?: (\d{1,15}))?$/, 'answer LENGTH');
    this.#bytesHeld = held;
    const bytes = await this.#connection.bytes(Number(length));
    try {
      return { answer: checkedAnswer('answerOf', this.#exchange.answerOf(bytes)), checksum };
    } catch (error) {
      if (error instanceof ContenderFailure) throw error;
      throw new ContenderFailure('wrong', `its answer of ${length} bytes cannot be read: ${String(error)}`);
    }
  }

  metrics(): Metrics {
    return this.#builds && this.#bytesHeld ? { bytes: { value: Number(this.#bytesHeld), unit: 'bytes' } } : {};
  }

  /** Batches double, so that a short operation is not lost in the messages. */
  async warmUp(checksum: number, firstMs: number, laterMs: number): Promise<number> {
    const milliseconds = this.#first ? firstMs : laterMs;
    const start = performance.now();
    let quickest = await this.#batch(1, checksum);
    for (let repeats = 2; performance.now() - start < milliseconds; repeats *= 2) {
      const fitting = Math.ceil(milliseconds / 4 / quickest);
      quickest = Math.min(quickest, await this.#batch(Math.min(repeats, fitting), checksum));
    }
    if (!this.#known.isClockSound) await checkClock((repeats) => this.#possibleBatch(repeats, checksum));
    this.#known.isClockSound = true;
    this.#runMs = quickest;
    return quickest;
  }

  async sample(checksum: number, minimumMs: number): Promise<number> {
    return (1e6 * (await this.#batch(Math.max(1, Math.ceil(minimumMs / this.#runMs)), checksum))) / this.#size;
  }

  async time(repeats: number): Promise<number> {
    return (await this.#run(repeats)).milliseconds / repeats;
  }

  async report(): Promise<Metrics | undefined> {
    if (!this.#known.mayReport) return undefined;
    this.#connection.send('report');
    const said = new Map<string, Metrics[string]>();
    for (;;) {
      const [, kind, name, number] = await this.#connection.expect(REPORT_LINE, 'phase NAME NANOSECONDS');
      if (!kind) break;
      const [metric, unit] = [SELF_REPORTED + name, kind === 'phase' ? 'ns' : 'count'];
      const earlier = said.get(metric) ?? { value: 0, unit };
      if (earlier.unit !== unit)
        throw new ContenderFailure('threw', `its program reported ${name} as a phase and as a count`);
      said.set(metric, { value: earlier.value + Number(number) / this.#size, unit });
      if (said.size > MOST_REPORTED)
        throw new ContenderFailure('threw', `its program reported more than ${MOST_REPORTED} phases and counts`);
    }
    this.#known.mayReport = said.size > 0;
    return said.size > 0 ? Object.fromEntries(said) : undefined;
  }

  /** The mean milliseconds of a run, by the program's clock. */
  async #batch(repeats: number, checked: number): Promise<number> {
    return (await this.#possibleBatch(repeats, checked)).reportedMs / repeats;
  }

  async #possibleBatch(repeats: number, checked: number): Promise<Batch> {
    for (let attempt = 1; ; attempt++) {
      const start = performance.now();
      const { milliseconds, checksum } = await this.#run(repeats);
      const batch = { repeats, reportedMs: milliseconds, waitedMs: performance.now() - start };
      if (checksum !== checked) throw checksumMismatch(checksum, checked);
      if (isPossible(batch)) {
        this.#known.isClockSound ||= bearsOut(batch);
        return batch;
      }
      if (attempt === ANY_BATCH.tries) throw wrongClock(batch);
    }
  }

  async #run(repeats: number): Promise<{ milliseconds: number; checksum: number }> {
    this.#connection.send(`run ${repeats}`);
    const [, time, checksum] = await this.#connection.expect(
      /^ran (\d{1,15}) (-?\d{1,20})$/,
      'ran NANOSECONDS CHECKSUM',
    );
    // A checksum of 64 bits is brought into a number without losing its low bits.
    return {
      milliseconds: Math.max(Number(time) / 1e6, SHORTEST_MS),
      checksum: Number(BigInt(checksum) % 2_147_483_647n),
    };
  }
}
