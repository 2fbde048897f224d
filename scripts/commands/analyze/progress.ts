// Shows what a large image is at: one line that changes on a terminal, and a line every few seconds in a log.

import { oneLine } from '../../terminal/print.ts';

/** Smaller images are done at once, unless the machine is busy. */
const FEWEST_PIXELS = 2 ** 26;
const [FIRST_MS, INTERVAL_MS] = process.stderr.isTTY ? [500, 100] : [2000, 5000];

export class Progress {
  readonly #file: string;
  readonly #begun = performance.now();
  #due = Number.POSITIVE_INFINITY;
  #stage = 'reading';
  #onScreen = false;

  constructor(file: string) {
    this.#file = file;
  }

  setSize(width: number, height: number): void {
    if (width * height >= FEWEST_PIXELS) this.#due = this.#begun + FIRST_MS;
  }

  begin(stage: string): void {
    this.#stage = stage;
    if (this.#onScreen) this.#due = 0;
    this.advance();
  }

  /** `fraction` is the share of this stage that is done. */
  readonly advance = (fraction?: number): void => {
    const now = performance.now();
    if (now < this.#due) return;
    this.#due = now + INTERVAL_MS;
    const share = fraction === undefined ? '' : `, ${Math.floor(100 * fraction)} %`;
    const line = oneLine(`${this.#file}: ${this.#stage}${share}`);
    this.#onScreen = process.stderr.isTTY;
    // A line that wraps could not be erased.
    process.stderr.write(this.#onScreen ? `\r${line.slice(1 - (process.stderr.columns || 80))}\x1b[K` : `${line}\n`);
  };

  /** Before anything else is printed. */
  erase(): void {
    if (this.#onScreen) process.stderr.write('\r\x1b[K');
    this.#onScreen = false;
  }
}
