// Tells the structures apart by their fields, which is all that a copy by structuredClone keeps. O(1).

import { shown } from '../../core/shown.ts';

interface Shape {
  readonly name: string;
  readonly builder: string;
  readonly arrays: readonly string[];
  readonly numbers?: readonly string[];
}

/** One that extends another comes before it, so that the first match names a value best. */
const SHAPES = {
  packed: {
    name: 'a packed quadtree',
    builder: 'packed.build',
    arrays: ['rows', 'children', 'columns'],
    numbers: ['width', 'height', 'root', 'blocks'],
  },
  grouped: {
    name: 'a grouped quadtree',
    builder: 'grouped.build',
    arrays: ['links', 'branches', 'blacks', 'centres', 'grid'],
    numbers: ['nodes', 'gridDepth'],
  },
  ropes: { name: 'a roped quadtree', builder: 'ropes.build', arrays: ['ropes', 'children', 'parents'] },
  qmat: { name: 'a QMAT', builder: 'qmat.build', arrays: ['distances', 'children', 'parents'] },
  pointer: { name: 'a pointer quadtree', builder: 'pointer.build', arrays: ['children', 'parents'] },
  qtlcld: { name: 'a QTLCLD', builder: 'qtlcld.build', arrays: ['differences', 'slots', 'cells', 'colors'] },
  leafTable: { name: 'a leaf table', builder: 'schrack.build', arrays: ['slots', 'cells', 'colors'] },
  leafList: { name: 'a leaf list', builder: 'schrackSearch.build', arrays: ['cells', 'colors'] },
  mlq: { name: 'a modified linear quadtree', builder: 'mlq.build', arrays: ['keys', 'scales'] },
  tlhqt: { name: 'a TLHQT', builder: 'tlhqt.build', arrays: ['threads', 'threadLists', 'starts', 'codes'] },
  lhqt: { name: 'an LHQT', builder: 'lhqt.build', arrays: ['starts', 'codes'] },
  linear: { name: 'a linear quadtree', builder: 'linear.build', arrays: ['codes', 'scales'] },
  leafSequence: { name: 'a leaf sequence', builder: 'sametTamminen.build', arrays: ['leaves'] },
} as const;

export type Structure = keyof typeof SHAPES;

export type Fields = Readonly<Record<string, unknown>>;

export const isObject = (value: unknown): value is Fields => typeof value === 'object' && value !== null;

/** JSON turns a typed array into an object without a length. */
export const isArrayLike = (value: unknown): value is ArrayLike<number> =>
  isObject(value) && typeof value.length === 'number';

function fits(value: Fields, { arrays, numbers = [] }: Shape, isArray: (field: unknown) => boolean): boolean {
  for (const name of arrays) if (!isArray(value[name])) return false;
  for (const name of numbers) if (!Number.isInteger(value[name])) return false;
  return Number.isInteger(value.level);
}

/** What a wrong argument is, in the library's words where it is one of the library's values. */
export function described(value: unknown): string {
  if (!isObject(value)) return shown(value);
  if ('pixels' in value) return 'a bitmap';
  if ('labels' in value) return 'a labeling';
  return Object.values(SHAPES).find((shape) => fits(value, shape, isObject))?.name ?? shown(value);
}

/** Throws a TypeError that names what was passed instead. */
export function assertStructure(value: unknown, structure: Structure): void {
  const shape = SHAPES[structure];
  // The packed quadtree's arrays are copied in bulk, which a plain array does not allow.
  if (isObject(value) && fits(value, shape, structure === 'packed' ? ArrayBuffer.isView : isArrayLike)) return;
  if (isObject(value) && fits(value, shape, isObject)) {
    const cure = structure === 'packed' ? ', and store it with packed.toBytes' : '';
    throw new TypeError(`this tree has lost its typed arrays, as happens in JSON: copy it with structuredClone${cure}`);
  }
  throw new TypeError(`expected ${shape.name} from ${shape.builder}, not ${described(value)}`);
}
