import { InputError } from '../input-error.ts';
import { type Cursor, END_OF_FILE } from './bytes.ts';
import { assertSize, COLOR_CHANNELS, type Layout, type Scale } from './grey.ts';

export interface NetpbmHeader {
  readonly width: number;
  readonly height: number;
  readonly layout: Layout;
  readonly scale: Scale;
  /** Samples are decimal text. */
  readonly plain?: boolean;
  /** A PBM, where 1 is black. */
  readonly bilevel?: boolean;
  readonly littleEndian?: boolean;
}

const [LINE_FEED, CARRIAGE_RETURN, HASH, ZERO, NINE] = Buffer.from('\n\r#09');
const LONGEST_WORD = 64;
const GREY: Layout = { color: 'grey', channels: 1 };
const RGB: Layout = { color: 'rgb', channels: 3 };

const TUPLE_COLORS: ReadonlyMap<string, Layout['color']> = new Map([
  ['BLACKANDWHITE', 'grey'],
  ['GRAYSCALE', 'grey'],
  ['RGB', 'rgb'],
  ['CMYK', 'cmyk'],
]);
const TUPLE_TYPE_BY_DEPTH = ['', 'GRAYSCALE', 'GRAYSCALE_ALPHA', 'RGB', 'RGB_ALPHA'];

function isSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= 13);
}

function endsWord(byte: number): boolean {
  return isSpace(byte) || byte === HASH || byte === END_OF_FILE;
}

function skipComment(cursor: Cursor): void {
  if (cursor.peek() !== HASH) return;
  while (![LINE_FEED, CARRIAGE_RETURN, END_OF_FILE].includes(cursor.peek())) cursor.next();
}

export function skipBlanks(cursor: Cursor): void {
  for (skipComment(cursor); isSpace(cursor.peek()); skipComment(cursor)) cursor.next();
}

export function nextNumber(cursor: Cursor): number {
  skipBlanks(cursor);
  let value = 0;
  do {
    const byte = cursor.next();
    if (byte < ZERO || byte > NINE) throw new InputError(`expected a whole number at byte ${cursor.offset - 1}`);
    value = value * 10 + (byte - ZERO);
  } while (!endsWord(cursor.peek()));
  return value;
}

function nextWord(cursor: Cursor): string {
  skipBlanks(cursor);
  let word = '';
  do word += String.fromCharCode(cursor.next());
  while (!endsWord(cursor.peek()) && word.length < LONGEST_WORD);
  return word.replace(/[^!-~]/g, '?');
}

function scaleUpTo(maximum: number): Scale {
  if (maximum < 1 || maximum > 65535) throw new InputError(`the maximum value must be 1–65535, not ${maximum}`);
  return { black: 0, white: maximum };
}

function tupleLayout(tupleType: string, channels: number): Layout {
  const color = TUPLE_COLORS.get(tupleType.replace(/_ALPHA$/, ''));
  const alpha = tupleType.endsWith('_ALPHA');
  if (!color || channels !== COLOR_CHANNELS[color] + Number(alpha)) {
    throw new InputError(`PAM tuple type "${tupleType}" with depth ${channels} is not supported`);
  }
  return { color, channels, alpha: alpha ? 'straight' : undefined };
}

function readPamHeader(cursor: Cursor): NetpbmHeader {
  const keys = ['WIDTH', 'HEIGHT', 'DEPTH', 'MAXVAL'];
  const fields = new Map<string, number>();
  let tupleType: string | undefined;
  for (let key = nextWord(cursor); key !== 'ENDHDR'; key = nextWord(cursor)) {
    if (key === 'TUPLTYPE') tupleType = nextWord(cursor);
    else if (keys.includes(key)) fields.set(key, nextNumber(cursor));
    else throw new InputError(`the PAM header has an unknown field "${key}"`);
  }
  const [width, height, depth, maximum] = keys.map((key) => {
    const value = fields.get(key);
    if (value === undefined) throw new InputError(`the PAM header has no ${key}`);
    return value;
  });
  assertSize(width, height);
  const layout = tupleLayout(tupleType ?? TUPLE_TYPE_BY_DEPTH[depth] ?? '', depth);
  return { width, height, layout, scale: scaleUpTo(maximum) };
}

function readPnmHeader(cursor: Cursor, kind: string): NetpbmHeader {
  const width = nextNumber(cursor);
  const height = nextNumber(cursor);
  assertSize(width, height);
  const common = { width, height, layout: '36F'.includes(kind) ? RGB : GREY, plain: '123'.includes(kind) };
  if ('14'.includes(kind))
    return { ...common, layout: { ...GREY, inverted: true }, scale: scaleUpTo(1), bilevel: true };
  if (!'Ff'.includes(kind)) return { ...common, scale: scaleUpTo(nextNumber(cursor)) };
  const factor = Number(nextWord(cursor));
  if (!factor) throw new InputError('the PFM scale must be a number other than 0');
  return { ...common, scale: { black: 0, white: 1, float: 32 }, littleEndian: factor < 0 };
}

/** Leaves the cursor on the one blank that ends the header. */
export function readNetpbmHeader(cursor: Cursor): NetpbmHeader {
  const kind = nextWord(cursor).slice(1);
  const header = kind === '7' ? readPamHeader(cursor) : readPnmHeader(cursor, kind);
  skipComment(cursor);
  return header;
}
