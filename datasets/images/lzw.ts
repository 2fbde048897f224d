// Welch (1984), "A technique for high-performance data compression", as GIF and TIFF store it. O(output).
import { InputError } from '../input-error.ts';

export interface LzwDialect {
  /** The bits of one output symbol. */
  readonly rootBits: number;
  /** TIFF 6.0 packs codes high bit first, and widens them one code early. GIF and older TIFF do neither. */
  readonly tiff6: boolean;
}

const WIDEST_CODE = 12;

/** No code stands for more bytes than the table has entries. */
export const LZW_TABLE_SIZE = 2 ** WIDEST_CODE;

/** Each string is at most a byte longer than an earlier one, which bounds the output that the table refers to. */
const LONGEST_TABLE = (LZW_TABLE_SIZE * (LZW_TABLE_SIZE + 1)) / 2;

/** From this length, one call copies a string faster than a loop. */
const LONG_STRING = 48;

/** Each string of the table is a stretch of the output: from where one code began to the first byte of the next. */
class LzwDecoder {
  readonly output: Uint8Array;
  filled = 0;
  ended = false;
  /** How much of the current input has been used. */
  used = 0;
  readonly #dialect: LzwDialect;
  readonly #starts = new Uint32Array(LZW_TABLE_SIZE + 1);
  #next: number;
  #held = 0;
  #heldBits = 0;

  constructor(room: number, dialect: LzwDialect) {
    this.output = new Uint8Array(room);
    this.#dialect = dialect;
    this.#next = 2 ** dialect.rootBits + 2;
  }

  /** Goes on until the input is used up, the stream ends, or the output has reached `goal`. */
  expand(packed: Uint8Array, goal: number): void {
    const { rootBits, tiff6 } = this.#dialect;
    const clear = 1 << rootBits;
    const { output } = this;
    const starts = this.#starts;
    let { filled, used } = this;
    let next = this.#next;
    let held = this.#held;
    let heldBits = this.#heldBits;
    while (filled < goal) {
      const width = Math.min(WIDEST_CODE, 32 - Math.clz32(tiff6 ? next : next - 1));
      for (; heldBits < width && used < packed.length; heldBits += 8) {
        held = tiff6 ? (held << 8) | packed[used++] : held | (packed[used++] << heldBits);
      }
      if (heldBits < width) break;
      heldBits -= width;
      const code = (tiff6 ? held >> heldBits : held) & ((1 << width) - 1);
      if (!tiff6) held >>= width;
      if (code === clear + 1) {
        this.ended = true;
        break;
      }
      if (code === clear) {
        next = clear + 2;
        continue;
      }
      if (code >= next) throw new InputError('damaged LZW data: it uses a code that it has not defined');
      if (next <= LZW_TABLE_SIZE) starts[next++] = filled;
      if (code < clear) {
        output[filled++] = code;
        continue;
      }
      let from = starts[code];
      const last = Math.min(starts[code + 1], from + output.length - filled - 1);
      if (last - from >= LONG_STRING) {
        // The last byte may be the first that this writes, so it is left to the loop.
        output.copyWithin(filled, from, last);
        filled += last - from;
        from = last;
      }
      while (from <= last) output[filled++] = output[from++];
    }
    this.filled = filled;
    this.used = used;
    this.#next = next;
    this.#held = held;
    this.#heldBits = heldBits;
  }

  /** Drops the output that the table does not refer to. */
  compact(): void {
    const starts = this.#starts;
    const first = 2 ** this.#dialect.rootBits + 2;
    const start = this.#next > first ? starts[first] : this.filled;
    const end = this.#next > LZW_TABLE_SIZE ? starts[LZW_TABLE_SIZE] + 1 : this.filled;
    if (start > 0) this.output.copyWithin(0, start, end);
    for (let code = first; code < this.#next; code++) starts[code] -= start;
    this.filled = end - start;
  }
}

/** Returns `length` bytes, or fewer if the stream ends early. */
export function expandLzw(packed: Uint8Array, length: number, dialect: LzwDialect): Uint8Array {
  const decoder = new LzwDecoder(length, dialect);
  decoder.expand(packed, length);
  return decoder.output.subarray(0, decoder.filled);
}

/** Expands a stream of any length in pieces of about `pieceBytes`. Each is overwritten by the next. */
export function* lzwPieces(
  chunks: Iterable<Uint8Array>,
  pieceBytes: number,
  dialect: LzwDialect,
): Generator<Uint8Array> {
  const decoder = new LzwDecoder(LONGEST_TABLE + pieceBytes + 2 * LZW_TABLE_SIZE, dialect);
  for (const chunk of chunks) {
    decoder.used = 0;
    for (let full = true; full; decoder.compact()) {
      const start = decoder.filled;
      decoder.expand(chunk, start + pieceBytes);
      full = decoder.filled >= start + pieceBytes;
      yield decoder.output.subarray(start, decoder.filled);
      if (decoder.ended) return;
    }
  }
}
