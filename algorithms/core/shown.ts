import { arrayKind } from './array-kind.ts';

/** A wrong value as a message shows it, so that `'8'` does not read as 8. */
export function shown(value: unknown): string {
  if (typeof value === 'string') return `the string "${value}"`;
  if (typeof value === 'bigint') return `the bigint ${value}`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return `${/^[AEIO]/.test(arrayKind(value)) ? 'an' : 'a'} ${arrayKind(value)}`;
}
