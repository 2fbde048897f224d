// ASCII text, written as bytes. A table can have millions of rows and one outline millions of points, so no string is
// made for a number and no feature is held whole.

import { writeFileSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';

const BUFFER_BYTES = 2 ** 20;
/** More than any one call adds. */
const ROOM_BYTES = 1024;
const SLOT_BYTES = 48;
const [ZERO, POINT] = [48, 46];

/** Short texts that are made when first needed and then only copied, such as each column's coordinate. */
export class Snippets {
  readonly view: DataView;
  readonly #lengths: Uint8Array;
  readonly #make: (index: number) => string;

  /** `make` returns 1 to 48 characters. */
  constructor(count: number, make: (index: number) => string) {
    this.view = new DataView(new ArrayBuffer(count * SLOT_BYTES));
    this.#lengths = new Uint8Array(count);
    this.#make = make;
  }

  lengthOf(index: number): number {
    return this.#lengths[index] || this.#fill(index);
  }

  #fill(index: number): number {
    const text = this.#make(index);
    for (let at = 0; at < text.length; at++) this.view.setUint8(index * SLOT_BYTES + at, text.charCodeAt(at));
    this.#lengths[index] = text.length;
    return text.length;
  }
}

export class TextFile {
  readonly #file: FileHandle;
  readonly #bytes = new Uint8Array(BUFFER_BYTES + ROOM_BYTES);
  readonly #view = new DataView(this.#bytes.buffer);
  #end = 0;

  constructor(file: FileHandle) {
    this.#file = file;
  }

  text(text: string): void {
    const bytes = this.#bytes;
    const start = this.#end;
    for (let at = 0; at < text.length; at++) bytes[start + at] = text.charCodeAt(at);
    this.#advance(text.length);
  }

  /** A whole number from 0. */
  whole(value: number): void {
    if (value >= 2 ** 31) this.text(`${value}`);
    else {
      let digits = 1;
      for (let power = 10; power <= value; power *= 10) digits++;
      this.#digits(value | 0, digits);
    }
  }

  /** A number from 0, rounded to six decimals with ties to even. It keeps one, so that readers take it for a real. */
  decimal(value: number): void {
    const exact = value * 1e6;
    let millionths = Math.round(exact);
    if (millionths - exact === 0.5) millionths -= millionths % 2;
    const whole = Math.floor(millionths / 1e6);
    let [fraction, digits] = [(millionths - 1e6 * whole) | 0, 6];
    for (; digits > 1 && fraction % 10 === 0; digits--) fraction = (fraction / 10) | 0;
    this.whole(whole);
    this.#bytes[this.#end++] = POINT;
    this.#digits(fraction, digits);
  }

  snippet(snippets: Snippets, index: number): void {
    const length = snippets.lengthOf(index);
    const from = snippets.view;
    const to = this.#view;
    // Eight ASCII characters never spell a NaN, so a double carries them unchanged.
    for (let at = 0, source = index * SLOT_BYTES, target = this.#end; at < length; at += 8) {
      to.setFloat64(target + at, from.getFloat64(source + at, true), true);
    }
    this.#advance(length);
  }

  flush(): void {
    writeFileSync(this.#file.fd, this.#bytes.subarray(0, this.#end));
    this.#end = 0;
  }

  #digits(value: number, count: number): void {
    for (let at = this.#end + count - 1, rest = value; at >= this.#end; at--) {
      const tens = (rest / 10) | 0;
      this.#bytes[at] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    this.#advance(count);
  }

  #advance(length: number): void {
    this.#end += length;
    if (this.#end >= BUFFER_BYTES) this.flush();
  }
}
