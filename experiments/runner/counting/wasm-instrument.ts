// Rewrites a WebAssembly binary so that it adds its steps to an imported global.

import {
  encodeNumber,
  GLOBAL_GET,
  GLOBAL_SET,
  LOOP,
  MEMORY_COPY,
  MEMORY_FILL,
  readInstruction,
  WasmReader,
} from './wasm-code.ts';

/** The module of the two new imports: `steps`, a mutable i64, and `spare`, a mutable i32. */
export const COUNTER_MODULE = 'quadbench';
const NEW_GLOBALS = 2;

const HEADER_BYTES = 8;
const SECTION = { custom: 0, import: 2, export: 7, code: 10 };
const KIND = { table: 1, memory: 2, global: 3, tag: 4 };
const [I32, I64, MUTABLE] = [0x7f, 0x7e, 1];
const [I64_CONST, I64_ADD, I64_EXTEND_U] = [0x42, 0x7c, 0xad];

type Piece = Uint8Array | readonly number[];

const join = (pieces: readonly Piece[]): Uint8Array => Buffer.concat(pieces.map((piece) => new Uint8Array(piece)));
const sized = (bytes: Uint8Array): Uint8Array => join([encodeNumber(bytes.length), bytes]);

/** A step is a call, a turn of a loop, or a byte of memory.copy or memory.fill. Throws on what it cannot read. */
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
  // The new globals come after the imported ones, and push the module's own further back.
  let counter = 0;
  const rewritten = sections.flatMap(({ id, content }) => {
    if (id === SECTION.import) {
      counter = importedGlobals(new WasmReader(content));
      return [[id], sized(withCounterImports(new WasmReader(content)))];
    }
    const rewrite = id === SECTION.export ? rewriteExport : id === SECTION.code ? rewriteFunction : undefined;
    if (!rewrite) return [[id], sized(content)];
    const entries = new WasmReader(content);
    const count = entries.number();
    return [
      [id],
      sized(join([encodeNumber(count), ...Array.from({ length: count }, () => rewrite(entries, counter))])),
    ];
  });
  return join([binary.subarray(0, HEADER_BYTES), ...rewritten]);
}

function importedGlobals(reader: WasmReader): number {
  let globals = 0;
  for (let left = reader.number(); left > 0; left--) {
    reader.sized();
    reader.sized();
    const kind = reader.byte();
    if (kind === KIND.global) globals++;
    if (kind === KIND.table) reader.byte();
    if (kind === KIND.table || kind === KIND.memory) reader.numbers(1 + (reader.byte() & 1));
    else reader.numbers(kind === KIND.global || kind === KIND.tag ? 2 : 1);
  }
  return globals;
}

function withCounterImports(reader: WasmReader): Uint8Array {
  const name = (text: string): Uint8Array => sized(Buffer.from(text));
  const global = (id: string, type: number): Piece[] => [name(COUNTER_MODULE), name(id), [KIND.global, type, MUTABLE]];
  const count = encodeNumber(reader.number() + NEW_GLOBALS);
  return join([count, reader.bytes.subarray(reader.at), ...global('steps', I64), ...global('spare', I32)]);
}

const movedGlobal = (index: number, counter: number): number[] =>
  encodeNumber(index < counter ? index : index + NEW_GLOBALS);

function rewriteExport(reader: WasmReader, counter: number): Uint8Array {
  const [name, kind, index] = [reader.sized(), reader.byte(), reader.number()];
  return join([sized(name), [kind], kind === KIND.global ? movedGlobal(index, counter) : encodeNumber(index)]);
}

function rewriteFunction(entries: WasmReader, counter: number): Uint8Array {
  const [steps, spare] = [encodeNumber(counter), encodeNumber(counter + 1)];
  const add = (amount: number[]): number[] => [GLOBAL_GET, ...steps, ...amount, I64_ADD, GLOBAL_SET, ...steps];
  const addOne = add([I64_CONST, 1]);
  // The length is on top of the stack, and must be there again afterwards.
  const addLength = [GLOBAL_SET, ...spare, ...add([GLOBAL_GET, ...spare, I64_EXTEND_U]), GLOBAL_GET, ...spare];

  const reader = new WasmReader(entries.sized());
  reader.numbers(2 * reader.number());
  const code = [...reader.since(0), ...addOne];
  while (!reader.done) {
    const start = reader.at;
    const instruction = readInstruction(reader);
    if (instruction === MEMORY_COPY || instruction === MEMORY_FILL) code.push(...addLength);
    if (instruction === GLOBAL_GET || instruction === GLOBAL_SET) {
      code.push(instruction, ...movedGlobal(new WasmReader(reader.since(start + 1)).number(), counter));
    } else {
      for (let at = start; at < reader.at; at++) code.push(reader.bytes[at]);
    }
    if (instruction === LOOP) code.push(...addOne);
  }
  return sized(new Uint8Array(code));
}
