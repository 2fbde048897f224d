// Arrays are told apart by their tag: `instanceof` fails on those of another realm, such as a frame or a vm context.

/** `Uint8Array` (a Buffer too), `Array`, `ArrayBuffer`, `Undefined` and so on. */
export function arrayKind(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

/** Whether it is a plain array, or a typed array of numbers rather than of bigints. */
export function isNumericArray(value: unknown): boolean {
  return /^((Int|Uint|Float)\d+(Clamped)?)?Array$/.test(arrayKind(value));
}
