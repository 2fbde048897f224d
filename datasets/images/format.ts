import { constants, gunzipSync } from 'node:zlib';
import { InputError } from '../input-error.ts';
import type { Bytes } from './bytes.ts';
import { readDirectory, TAG } from './tiff-directory.ts';

export type Format = 'PNG' | 'TIFF' | 'JPEG' | 'GIF' | 'WebP' | 'BMP' | 'Netpbm' | 'NumPy';

export const FORMAT_NAMES = 'PNG, TIFF, JPEG, GIF, WebP, BMP, Netpbm or NumPy';

// Matched against the first bytes in hexadecimal.
const SIGNATURES: readonly (readonly [Format, RegExp])[] = [
  ['PNG', /^89504e47/],
  ['TIFF', /^(49492[ab]00|4d4d002[ab])/],
  ['JPEG', /^ffd8ff/],
  ['GIF', /^474946383[79]61/],
  ['WebP', /^52494646.{8}57454250/],
  ['NumPy', /^934e554d5059/],
  // Prose can begin with "BM" too, but has no zeros where a BMP gives its header's length.
  ['BMP', /^424d.{26}000000/],
];

const NETPBM = /^P([1-6Ff](?=[\s#])\s*(#|\d+([\s#]|$)|$)|7\s+(#|WIDTH|HEIGHT|DEPTH|MAXVAL|TUPLTYPE))/;

const DICOM = /^.{128}DICM/s;

const LOOKALIKES: readonly (readonly [string, RegExp])[] = [
  ['a DICOM file', DICOM],
  ['a NIfTI volume', /^(.{344}n[+i]1|.{4}n[+i]2)\0/s],
  ['an NRRD volume', /^NRRD000/],
  ['an HTML page', /<(!doctype html|html|head|body)/i],
  ['an SVG drawing', /<svg/i],
  ['a PDF document', /^%PDF/],
  ['a HEIF or AVIF image', /^.{4}ftyp(hei|avi|mif)/s],
  ['a JPEG 2000 image', /^.{4}jP {2}/s],
  ['a NumPy .npz archive', /^PK.{28}[ -~]*\.npy/s],
  ['a ZIP archive', /^PK/],
  ['a Git LFS pointer', /^version https:\/\/git-lfs/],
];

function opening(bytes: Bytes, length = 256): Buffer {
  return bytes.read(0, Math.min(bytes.size, length));
}

/** A DICOM file may open like a TIFF. Only some have a TIFF's directory too. */
function hasTiffDirectory(bytes: Bytes): boolean {
  try {
    return readDirectory(bytes).values(TAG.width).length > 0;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The format that the content announces, whatever the file is called. */
export function detectFormat(bytes: Bytes): Format | undefined {
  const head = opening(bytes);
  const [hex, text] = [head.toString('hex'), head.toString('latin1')];
  if (NETPBM.test(text)) return 'Netpbm';
  const format = SIGNATURES.find(([, signature]) => signature.test(hex))?.[0];
  return format === 'TIFF' && DICOM.test(text) && !hasTiffDirectory(bytes) ? undefined : format;
}

/** NIfTI usually comes inside gzip. */
function lookalikeOf(bytes: Bytes): string | undefined {
  const nameOf = (head: Buffer): string | undefined =>
    LOOKALIKES.find(([, pattern]) => pattern.test(head.toString('latin1', 0, 512)))?.[0];
  const head = opening(bytes, 1024);
  if (head.toString('hex', 0, 3) !== '1f8b08') return nameOf(head);
  try {
    return nameOf(gunzipSync(head, { finishFlush: constants.Z_SYNC_FLUSH })) ?? 'a gzip file';
  } catch {
    return 'a gzip file';
  }
}

export function requireFormat(bytes: Bytes): Format {
  const format = detectFormat(bytes);
  if (format) return format;
  if (bytes.size === 0) throw new InputError('the file is empty');
  const lookalike = lookalikeOf(bytes);
  throw new InputError(`not a ${FORMAT_NAMES} image${lookalike ? `: it looks like ${lookalike}` : ''}`);
}
