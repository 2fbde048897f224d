// A running program's standard input and output: lines of text, some followed by bytes.

import { type ChildProcessByStdio, spawn } from 'node:child_process';
import type { Readable, Writable } from 'node:stream';
import type { Command } from '../../framework/program.ts';
import { ContenderFailure } from '../measure/failure.ts';

const LONGEST_LINE = 4096;

/** How long a program that has exited may take to deliver what it wrote, if a child of its keeps the pipe open. */
const LAST_WORDS_MS = 200;

export class Connection {
  readonly #child: ChildProcessByStdio<Writable, Readable, null>;
  #chunks: Buffer[] = [];
  #length = 0;
  #end: ContenderFailure | undefined;
  #wake: (() => void) | undefined;

  constructor([executable, ...args]: Command) {
    const end = (failure: ContenderFailure): void => {
      this.#end ??= failure;
      this.#wake?.();
    };
    const ended = (code: number | null, signal: string | null): void =>
      end(new ContenderFailure('crashed', `its program ended with ${signal ?? `exit code ${code}`}`));
    this.#child = spawn(executable, args, { stdio: ['pipe', 'pipe', 'inherit'] })
      .on('error', ({ code, message }: NodeJS.ErrnoException) =>
        end(
          code === 'ENOENT'
            ? new ContenderFailure('skipped', `the program ${executable} was not found`)
            : new ContenderFailure('crashed', `the program ${executable} could not be started: ${code ?? message}`),
        ),
      )
      .on('exit', (code, signal) => setTimeout(ended, LAST_WORDS_MS, code, signal))
      .on('close', ended);
    // A failed write means that the program has ended, which its exit reports.
    this.#child.stdin.on('error', () => undefined);
    this.#child.stdout.on('data', (chunk: Buffer) => {
      this.#chunks.push(chunk);
      this.#length += chunk.length;
      this.#wake?.();
    });
  }

  send(line: string, data?: ArrayBufferView): void {
    this.#child.stdin.write(`${line}\n`);
    if (data?.byteLength) this.#child.stdin.write(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
  }

  /** Reads a line of the given form. `error` and `unavailable` may come in place of any. */
  async expect(form: RegExp, name: string): Promise<RegExpExecArray> {
    const line = await this.#line();
    const [, word, reason] = /^(error|unavailable) +(.+)$/.exec(line) ?? [];
    if (word) throw new ContenderFailure(word === 'error' ? 'threw' : 'skipped', reason);
    const match = form.exec(line);
    if (match) return match;
    const said = JSON.stringify(line.slice(0, 80));
    throw new ContenderFailure(
      'threw',
      `its program wrote ${said} in place of "${name}"; other output belongs on stderr`,
    );
  }

  async bytes(count: number): Promise<ArrayBuffer> {
    while (this.#length < count) await this.#more();
    const bytes = new Uint8Array(count);
    let filled = 0;
    this.#chunks = this.#chunks.flatMap((chunk) => {
      const taken = chunk.copy(bytes, filled);
      filled += taken;
      return taken < chunk.length ? [chunk.subarray(taken)] : [];
    });
    this.#length -= count;
    return bytes.buffer;
  }

  async #line(): Promise<string> {
    for (;;) {
      const start = Buffer.concat(this.#chunks, Math.min(this.#length, LONGEST_LINE));
      const length = start.indexOf('\n') + 1 || (start.length === LONGEST_LINE ? LONGEST_LINE : 0);
      if (length > 0) return new TextDecoder().decode(await this.bytes(length)).trimEnd();
      await this.#more();
    }
  }

  async #more(): Promise<void> {
    if (this.#end) throw this.#end;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
    });
  }
}
