const FLOAT = new DataView(new ArrayBuffer(8));

/** A finite double as a multiple of 2^−1074, the smallest step between doubles. */
function toFixedPoint(value: number): bigint {
  FLOAT.setFloat64(0, Math.abs(value));
  const bits = FLOAT.getBigUint64(0);
  const exponent = bits >> 52n;
  const magnitude = exponent === 0n ? bits : (BigInt.asUintN(52, bits) | (1n << 52n)) << (exponent - 1n);
  return value < 0 ? -magnitude : magnitude;
}

/** What rounding took from `sum = a + b` (Knuth's two-sum). */
function roundingError(a: number, b: number, sum: number): number {
  const partOfB = sum - a;
  return a - (sum - partOfB) + (b - partOfB);
}

/** Larger terms could overflow a double when summed. */
const HUGE = 2 ** 960;

/** Adds doubles with no rounding. Two doubles hold nearly every sum, and a BigInt takes what they cannot. */
export class ExactSum {
  private high = 0;
  private low = 0;
  private rest = 0n;

  add(term: number): void {
    if (Math.abs(term) > HUGE) {
      this.rest += toFixedPoint(term);
      return;
    }
    const high = this.high + term;
    const carry = roundingError(this.high, term, high);
    const low = this.low + carry;
    const lost = roundingError(this.low, carry, low);
    if (lost !== 0) this.rest += toFixedPoint(lost);
    this.high = high;
    this.low = low;
  }

  /** Adds a value so many times. Then only `exact` has the whole sum. */
  addTimes(value: number, count: number): void {
    // A single float's 24 digits leave room in a double for those of the count.
    if (count === 1 || (Math.fround(value) === value && count < 2 ** 29)) this.add(value * count);
    else this.rest += toFixedPoint(value) * BigInt(count);
  }

  /** The sum to about a double's precision, if no term was huge. */
  rounded(): number {
    return this.high + this.low;
  }

  /** The sum times 2^1074. */
  exact(): bigint {
    return toFixedPoint(this.high) + toFixedPoint(this.low) + this.rest;
  }
}
