const FIELD_BYTES = 8;

/**
 * The bytes that a structure holds: every buffer that it reaches, once, and 8 for each field or element of its other
 * objects. Unlike a heap measurement, this is the same on every machine.
 */
export function bytesHeld(structure: unknown): number {
  const seen = new Set<object>();
  const pending: unknown[] = [structure];
  let bytes = 0;
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== 'object' || value === null || seen.has(value)) continue;
    seen.add(value);
    if (ArrayBuffer.isView(value)) pending.push(value.buffer);
    else if (value instanceof ArrayBuffer || value instanceof SharedArrayBuffer) bytes += value.byteLength;
    else {
      for (const field of fieldsOf(value)) {
        bytes += FIELD_BYTES;
        if (typeof field === 'object') pending.push(field);
      }
    }
  }
  return bytes;
}

function fieldsOf(value: object): Iterable<unknown> {
  if (value instanceof Map) return [...value.keys(), ...value.values()];
  return value instanceof Set ? value : Object.values(value);
}
