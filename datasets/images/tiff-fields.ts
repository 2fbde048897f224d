// Writes the header and the one directory of a little-endian TIFF or BigTIFF.

export type FieldType = 'text' | 'bytes' | 'short' | 'long' | 'long8' | 'double';

export interface Field {
  readonly tag: number;
  readonly type: FieldType;
  readonly values: readonly number[] | Uint8Array;
}

const TYPES: Readonly<Record<FieldType, readonly [code: number, size: number]>> = {
  text: [2, 1],
  bytes: [7, 1],
  short: [3, 2],
  long: [4, 4],
  long8: [16, 8],
  double: [12, 8],
};

/** Room for either kind of header, so that the kind can be chosen when the file's size is known. */
export const HEADER_BYTES = 16;

function encodeValues(type: FieldType, values: Field['values']): Buffer {
  const [, size] = TYPES[type];
  const stored = Buffer.alloc(size * values.length);
  values.forEach((value, index) => {
    if (type === 'double') stored.writeDoubleLE(value, size * index);
    else if (type === 'long8') stored.writeBigUInt64LE(BigInt(value), size * index);
    else stored.writeUIntLE(value % 256 ** size, size * index, size);
  });
  return stored;
}

export function encodeHeader(directoryOffset: number, big: boolean): Buffer {
  const version = encodeValues('short', big ? [43, 8, 0] : [42]);
  const offset = encodeValues(big ? 'long8' : 'long', [directoryOffset]);
  return Buffer.concat([Buffer.from('II'), version, offset], HEADER_BYTES);
}

/** A directory that is to start at `offset`, followed by the lists that do not fit in their entries. */
export function encodeDirectory(fields: readonly Field[], offset: number, big: boolean): Buffer {
  const wordType = big ? 'long8' : 'long';
  const [, word] = TYPES[wordType];
  const present = fields.filter(({ values }) => values.length > 0).sort((a, b) => a.tag - b.tag);
  const count = encodeValues(big ? 'long8' : 'short', [present.length]);
  const lists: Buffer[] = [];
  let end = offset + count.length + present.length * (4 + 2 * word) + word;
  const entries = present.flatMap(({ tag, type, values }) => {
    const list = encodeValues(type, values);
    const opening = [encodeValues('short', [tag, TYPES[type][0]]), encodeValues(wordType, [values.length])];
    if (list.length <= word) return [...opening, Buffer.concat([list], word)];
    const place = encodeValues(wordType, [end]);
    const even = list.length + (list.length % 2);
    lists.push(Buffer.concat([list], even));
    end += even;
    return [...opening, place];
  });
  return Buffer.concat([count, ...entries, Buffer.alloc(word), ...lists]);
}
