import { createHash } from 'node:crypto';

/** Stands for an answer between processes. It guards against faults, not forgery, so the quick SHA-1 will do. */
export function digestOf(answer: Int32Array | Uint8Array): string {
  return createHash('sha1').update(answer).digest('hex');
}

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}
