// Fields of up to 30 bits at any place in an array of bytes, most significant bit first. O(1): one spans five bytes at
// most. Those beyond the array's end read as 0, and are not written.

/** The field that starts `position` bits into the array. */
export function readBits(bytes: Uint8Array, position: number, width: number): number {
  if (width === 0) return 0;
  const at = Math.floor(position / 8);
  const skipped = position & 7;
  const word = (bytes[at] << 24) | ((bytes[at + 1] & 255) << 16) | ((bytes[at + 2] & 255) << 8) | (bytes[at + 3] & 255);
  const rest = skipped + width > 32 ? (bytes[at + 4] & 255) >> (8 - skipped) : 0;
  return ((word << skipped) | rest) >>> (32 - width);
}

/** Fills a field that is still 0. The value must fit. */
export function writeBits(bytes: Uint8Array, position: number, width: number, value: number): void {
  const at = Math.floor(position / 8);
  const skipped = position & 7;
  const aligned = value << (32 - width);
  const word = aligned >>> skipped;
  bytes[at] |= word >>> 24;
  bytes[at + 1] |= word >>> 16;
  bytes[at + 2] |= word >>> 8;
  bytes[at + 3] |= word;
  bytes[at + 4] |= aligned << (8 - skipped);
}
