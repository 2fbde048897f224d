// Rewrites a WebAssembly binary so that it adds its steps to an imported global.

import {
  ARRAY_COPY,
  ARRAY_FILL,
  END,
  encodeNumber,
  GLOBAL_GET,
  GLOBAL_SET,
  LOOP,
  MEMORY_COPY,
  MEMORY_FILL,
  readCode,
  skipImmediates,
  WasmReader,
} from './wasm-code.ts';

/** The module of the new imports. */
export const COUNTER_MODULE = 'quadbench';
/** They are mutable globals: the count, and a place for a length of either width. */
export const COUNTER_GLOBALS = { steps: 'i64', spare: 'i32', wideSpare: 'i64' } as const;
const NEW_GLOBALS = Object.keys(COUNTER_GLOBALS).length;

const HEADER_BYTES = 8;
const SECTION = { custom: 0, import: 2, table: 4, memory: 5, global: 6, export: 7, element: 9, code: 10, data: 11 };
const KIND = { table: 1, memory: 2, global: 3, tag: 4 };
const TYPE = { i32: 0x7f, i64: 0x7e };
const MUTABLE = 1;
const TABLE_WITH_VALUE = 0x40;
const [I64_CONST, I64_ADD, I64_EXTEND_U] = [0x42, 0x7c, 0xad];

type Piece = Uint8Array | readonly number[];

const join = (pieces: readonly Piece[]): Uint8Array => Buffer.concat(pieces.map((piece) => new Uint8Array(piece)));
const sized = (bytes: Uint8Array): Uint8Array => join([encodeNumber(bytes.length), bytes]);

/** What the earlier sections of a module say to the later ones. */
interface Layout {
  /** The new globals come after these, and push the module's own further back. */
  importedGlobals: number;
  /** For each memory, whether its addresses have 64 bits. */
  readonly wideMemories: boolean[];
}

/** A reader that gives back its bytes, with the changes that were made on the way. */
class Editor extends WasmReader {
  readonly #pieces: Piece[] = [];
  #copied = 0;

  /** Puts `piece` in place of the bytes from `start` up to `end`. Changes must come in order. */
  replace(start: number, end: number, piece: Piece): void {
    this.#pieces.push(this.bytes.subarray(this.#copied, start), piece);
    this.#copied = end;
  }

  result(): Uint8Array {
    return join([...this.#pieces, this.bytes.subarray(this.#copied)]);
  }
}

/** A step is a call, a turn of a loop, or a byte or element that is copied or filled. Throws on what it cannot read. */
export function instrumentWasm(binary: Uint8Array): Uint8Array {
  const reader = new WasmReader(binary.subarray(HEADER_BYTES));
  const sections: { id: number; content: Uint8Array }[] = [];
  while (!reader.done) {
    const section = { id: reader.byte(), content: reader.sized() };
    if (section.id !== SECTION.custom) sections.push(section);
  }
  if (!sections.some(({ id }) => id === SECTION.import)) {
    sections.splice(sections[0]?.id < SECTION.import ? 1 : 0, 0, { id: SECTION.import, content: Uint8Array.of(0) });
  }
  const layout: Layout = { importedGlobals: 0, wideMemories: [] };
  const rewritten = sections.flatMap(({ id, content }) => {
    const editor = new Editor(content);
    const editEntry = ENTRY_EDITS[id];
    if (id === SECTION.import) addCounterImports(editor, layout);
    else if (editEntry) editor.list(() => editEntry(editor, layout));
    return [[id], sized(editor.result())];
  });
  return join([binary.subarray(0, HEADER_BYTES), ...rewritten]);
}

/** Passes over the limits of a table or memory. True if its addresses have 64 bits. */
function readLimits(reader: WasmReader): boolean {
  const flags = reader.byte();
  reader.numbers(1 + (flags & 1));
  return (flags & 4) !== 0;
}

function addCounterImports(editor: Editor, layout: Layout): void {
  const count = editor.number();
  editor.replace(0, editor.at, encodeNumber(count + NEW_GLOBALS));
  for (let left = count; left > 0; left--) {
    editor.sized();
    editor.sized();
    const kind = editor.byte();
    if (kind === KIND.table || kind === KIND.global) editor.type();
    if (kind === KIND.global) layout.importedGlobals++;
    if (kind === KIND.table) readLimits(editor);
    else if (kind === KIND.memory) layout.wideMemories.push(readLimits(editor));
    else editor.numbers(kind === KIND.tag ? 2 : 1);
  }
  const name = (text: string): Uint8Array => sized(Buffer.from(text));
  for (const [id, type] of Object.entries(COUNTER_GLOBALS))
    editor.replace(editor.at, editor.at, join([name(COUNTER_MODULE), name(id), [KIND.global, TYPE[type], MUTABLE]]));
}

function moveGlobal(editor: Editor, { importedGlobals }: Layout): void {
  const [start, index] = [editor.at, editor.number()];
  if (index >= importedGlobals) editor.replace(start, editor.at, encodeNumber(index + NEW_GLOBALS));
}

/** Passes over one instruction and returns its code. */
function editInstruction(editor: Editor, layout: Layout): number {
  const code = readCode(editor);
  if (code === GLOBAL_GET || code === GLOBAL_SET) moveGlobal(editor, layout);
  else skipImmediates(editor, code);
  return code;
}

function editConstant(editor: Editor, layout: Layout): void {
  while (editInstruction(editor, layout) !== END);
}

/** For each section that declares a memory or can name a global, what to do with one of its entries. */
const ENTRY_EDITS: Readonly<Record<number, ((editor: Editor, layout: Layout) => void) | undefined>> = {
  [SECTION.table](editor, layout) {
    const hasValue = editor.bytes[editor.at] === TABLE_WITH_VALUE;
    if (hasValue) editor.numbers(2);
    editor.type();
    readLimits(editor);
    if (hasValue) editConstant(editor, layout);
  },
  [SECTION.memory](editor, layout) {
    layout.wideMemories.push(readLimits(editor));
  },
  [SECTION.global](editor, layout) {
    editor.type();
    editor.byte();
    editConstant(editor, layout);
  },
  [SECTION.export](editor, layout) {
    editor.sized();
    if (editor.byte() === KIND.global) moveGlobal(editor, layout);
    else editor.number();
  },
  [SECTION.element](editor, layout) {
    const flags = editSegmentPlace(editor, layout);
    if (flags & 3) editor.type();
    editor.list(() => (flags & 4 ? editConstant(editor, layout) : editor.number()));
  },
  [SECTION.data](editor, layout) {
    editSegmentPlace(editor, layout);
    editor.sized();
  },
  [SECTION.code](editor, layout) {
    const [start, body] = [editor.at, editor.sized()];
    editor.replace(start, editor.at, sized(countedFunction(new Editor(body), layout)));
  },
};

/** Returns the segment's flags. Without bit 0 it has an offset, which with bit 1 follows a table's or memory's index. */
function editSegmentPlace(editor: Editor, layout: Layout): number {
  const flags = editor.number();
  if ((flags & 3) === 2) editor.number();
  if (!(flags & 1)) editConstant(editor, layout);
  return flags;
}

function countedFunction(editor: Editor, layout: Layout): Uint8Array {
  const [steps, spare, wideSpare] = [0, 1, 2].map((offset) => encodeNumber(layout.importedGlobals + offset));
  const add = (amount: number[]): number[] => [GLOBAL_GET, ...steps, ...amount, I64_ADD, GLOBAL_SET, ...steps];
  const addOne = add([I64_CONST, 1]);
  // The length is on top of the stack, and must be there again afterwards.
  const addLength = (wide: boolean): number[] => {
    const [place, widen] = wide ? [wideSpare, []] : [spare, [I64_EXTEND_U]];
    return [GLOBAL_SET, ...place, ...add([GLOBAL_GET, ...place, ...widen]), GLOBAL_GET, ...place];
  };

  editor.list(() => [editor.number(), editor.type()]);
  editor.replace(editor.at, editor.at, addOne);
  while (!editor.done) {
    const start = editor.at;
    const code = editInstruction(editor, layout);
    if (code === LOOP) editor.replace(editor.at, editor.at, addOne);
    else if (code === ARRAY_COPY || code === ARRAY_FILL) editor.replace(start, start, addLength(false));
    else if (code === MEMORY_COPY || code === MEMORY_FILL)
      editor.replace(start, start, addLength(hasWideLength(new WasmReader(editor.since(start)), layout)));
  }
  return editor.result();
}

/** A length has 64 bits if every memory that the instruction names has. */
function hasWideLength(instruction: WasmReader, { wideMemories }: Layout): boolean {
  readCode(instruction);
  while (!instruction.done) if (!wideMemories[instruction.number()]) return false;
  return true;
}
