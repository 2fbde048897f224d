import type { Problem } from '../../../results/format/run-record.ts';

/** The contender is at fault, or cannot run here. The rest of the run goes on. */
export class ContenderFailure extends Error {
  readonly kind: Problem['kind'];

  constructor(kind: Problem['kind'], message: string) {
    super(message);
    this.kind = kind;
  }
}

/** For a question whose answer we can do without. */
export async function unlessItFails<Value>(question: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await question();
  } catch (error) {
    if (error instanceof ContenderFailure) return undefined;
    throw error;
  }
}

export function checksumMismatch(actual: unknown, checked: unknown): ContenderFailure {
  return new ContenderFailure('wrong', `a timed run had the checksum ${actual}, but the checked answer has ${checked}`);
}
