// Reads a tar archive, gzipped or not, as a stream. Its members' names and links are never looked at.

import { pipeline, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { createGunzip } from 'node:zlib';
import { extract } from 'tar-stream';
import { InputError } from '../input-error.ts';
import type { ImageStore } from './store.ts';

export const HEAD_BYTES = 512;

/** Goes by content: a server may already have undone the gzip, or sent a page under the archive's name. */
export function archiveKind(head: Buffer): 'gzip' | 'tar' | undefined {
  if (head[0] === 0x1f && head[1] === 0x8b) return 'gzip';
  return head.toString('latin1', 257, 262) === 'ustar' ? 'tar' : undefined;
}

function whyNoArchive(head: Buffer): string {
  const text = head.toString('utf8', 0, HEAD_BYTES);
  if (head.length === 0) return 'it is empty';
  if (text.startsWith('PK')) return 'it is a zip archive; unpack it and give the folder to --from';
  if (!/^\s*</.test(text)) return 'it is not a .tar.gz or .tar archive';
  return (
    'it is an HTML page instead of an archive, such as an error, sign-in or robot check; ' +
    'download the archive in a browser and give it to --from'
  );
}

/** The first bytes of a source, and the whole source over again. */
async function peek(source: AsyncIterable<Uint8Array>): Promise<[Buffer, Readable]> {
  const chunks = source[Symbol.asyncIterator]();
  let head = Buffer.alloc(0);
  while (head.length < HEAD_BYTES) {
    const { done, value } = await chunks.next();
    if (done) break;
    head = Buffer.concat([head, value]);
  }
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  return [head, Readable.from(whole(), { objectMode: false })];
}

/** Offers every member of a wanted size to the store. What was kept before a failure stays. */
export async function takeArchive(source: AsyncIterable<Uint8Array>, store: ImageStore): Promise<void> {
  const [head, whole] = await peek(source);
  const kind = archiveKind(head);
  if (!kind) throw new InputError(whyNoArchive(head));
  const members = extract();
  const stages = kind === 'gzip' ? [whole, createGunzip(), members] : [whole, members];
  // A failure in any stage destroys `members`, and so surfaces in the loop.
  pipeline(stages as unknown as NodeJS.ReadWriteStream[], () => undefined);
  try {
    for await (const member of members) {
      if (member.header.type === 'file' && store.wants(member.header.size)) await store.offer(await buffer(member));
      else member.resume();
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`the archive is damaged or cut short (${(error as Error).message})`);
  }
}
