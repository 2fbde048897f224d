// A source file is the same program whatever line ends and encoding an editor or git gave it.

import { readFileSync } from 'node:fs';
import { sha256 } from '../measure/digest.ts';

/** The file in UTF-8, if it is in UTF-16 with a byte order mark, as Windows PowerShell writes it. */
export function fromUtf16(bytes: Buffer): Buffer | undefined {
  const mark = bytes.length % 2 === 0 && bytes.toString('hex', 0, 2);
  if (mark !== 'fffe' && mark !== 'feff') return undefined;
  const units = Buffer.from(bytes.subarray(2));
  return Buffer.from((mark === 'feff' ? units.swap16() : units).toString('utf16le'));
}

/** For a file in UTF-8 with line feeds, and for any that is imported as data, the SHA-256 of its bytes. */
export function hashSource(path: string): string {
  const bytes = readFileSync(path);
  if (!/\.([cm]?[jt]sx?|json|py|[ch]pp)$/.test(path)) return sha256(bytes);
  const text = fromUtf16(bytes) ?? bytes;
  return sha256(text.includes('\r\n') ? Buffer.from(text.toString('latin1').replaceAll('\r\n', '\n'), 'latin1') : text);
}
