import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, resolve } from 'node:path';
import iconv from 'iconv-lite';
import type { z } from 'zod';
import { ResultsError } from '../format/results.ts';

export const RUN_FILE = 'run.json';
export const OUTLINE_FILE = 'outline.json';
export const CLAIMS_FILE = 'claims.csv';
export const SENSITIVITY_FILE = 'sensitivity.csv';
export const SAMPLES_FILE = 'samples.jsonl.gz';
export const PARTIAL_SUFFIX = '.partial';

/** The folders in which a confirmed run keeps its repeats: `repeat`, and then `repeat-2` and so on. */
export const repeatFolder = (index: number): string => (index === 0 ? 'repeat' : `repeat-${index + 1}`);

/** Version 1 let an experiment be called `sensitivity`, so one still may, under a name that no id can have. */
export function experimentFile(id: string, version: number): string {
  return version > 1 && `${id}.csv` === SENSITIVITY_FILE ? `${id}.experiment.csv` : `${id}.csv`;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it is larger than files may be here',
  ENOENT: 'it does not exist',
  EACCES: 'permission denied',
  EROFS: 'the file system is read-only',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a file is in the way of its folder',
  EEXIST: 'a file is in the way',
};

export function causeOf({ code = '', syscall, path, message }: NodeJS.ErrnoException): string {
  if (code === 'ENOENT' && syscall === 'mkdir' && path) return whyNoFolder(resolve(path));
  return CAUSES[code] ?? message;
}

/** Node's recursive mkdir reports ENOENT for most failures, so the nearest folder that exists is asked. */
function whyNoFolder(path: string): string {
  if (!existsSync(path) && dirname(path) !== path) return whyNoFolder(dirname(path));
  try {
    accessSync(path, constants.W_OK);
    return `no folder can be made in ${path}`;
  } catch (error) {
    return causeOf(error as NodeJS.ErrnoException);
  }
}

/** Runs a file operation, and names the file and the cause if it fails. */
export function onFile<Value>(verb: string, path: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    if (error instanceof ResultsError) throw error;
    throw new ResultsError(`cannot ${verb} ${path}: ${causeOf(error as NodeJS.ErrnoException)}`);
  }
}

/** The file is whole or as it was before, whenever the process or the machine stops. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const partial = path + PARTIAL_SUFFIX;
  onFile('write', path, () => {
    const descriptor = openSync(partial, 'w');
    try {
      writeFileSync(descriptor, content);
      fsyncSync(descriptor);
    } catch (error) {
      rmSync(partial, { force: true });
      throw error;
    } finally {
      closeSync(descriptor);
    }
    renameSync(partial, path);
  });
}

/** Text as editors and spreadsheets save it: UTF-8 or UTF-16, with or without a byte-order mark, or Windows-1252. */
export function readText(path: string): string {
  const bytes = onFile('read', path, () => readFileSync(path));
  const head = bytes.subarray(0, 200);
  const zerosAt = (parity: number): number => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const littleEndian = (bytes[0] === 0xff && bytes[1] === 0xfe) || zerosAt(1) > head.length / 4;
  const bigEndian = (bytes[0] === 0xfe && bytes[1] === 0xff) || zerosAt(0) > head.length / 4;
  const encoding = littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    // Node 20's own decoder takes Windows-1252 for Latin-1, which loses its quotes and dashes.
    if (encoding === 'utf-8' && !marked) return iconv.decode(bytes, 'windows-1252');
    const line = new TextDecoder(encoding)
      .decode(bytes)
      .split('\ufffd')[0]
      .split(/\r\n|\r|\n/).length;
    throw new ResultsError(`${path}, line ${line}: the text is not ${encoding.toUpperCase()}; save the file as UTF-8`);
  }
}

export function parseJson(text: string, where: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new ResultsError(`${where} is not JSON: ${(error as Error).message}`);
  }
}

export function validate<Value>(schema: z.ZodType<Value>, value: unknown, where: string): Value {
  const { data, error } = schema.safeParse(value);
  if (!error) return data;
  throw new ResultsError(`${where}: ${error.issues[0].path.join('.') || 'its content'}: ${error.issues[0].message}`);
}
