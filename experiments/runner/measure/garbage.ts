// What garbage costs. A pass takes too few samples to wait for V8's own collections, so these bring them about.

import { GCProfiler, getHeapSpaceStatistics, getHeapStatistics } from 'node:v8';
import { LASTING_GARBAGE, SAMPLE } from '../timing-constants.ts';

const bufferBytes = (): number => getHeapStatistics().external_memory;
let liveBufferBytes = 0;

/** Clears away what loading left behind, so that no sample pays for it. */
export function collectLeftovers(): void {
  globalThis.gc?.({ type: 'minor' });
  liveBufferBytes = bufferBytes();
}

let fullCollectionAt: number = SAMPLE.collectFully.firstAtBytes;

/**
 * Only a full collection frees the images and structures of earlier blocks. Left to V8, it could fall into a sample,
 * and an operation that makes no garbage would be charged for it.
 */
export function collectBeforeRounds(): void {
  const isDue = bufferBytes() > fullCollectionAt;
  if (isDue) globalThis.gc?.();
  collectLeftovers();
  const next = liveBufferBytes + SAMPLE.collectFully.everyBytes;
  // It comes earlier if V8 has made one of its own meanwhile.
  if (isDue || next < fullCollectionAt) fullCollectionAt = next;
}

/**
 * V8 lets dead typed arrays pile up to tens of megabytes, and meanwhile new ones take fresh pages from the system, which
 * can double a time. This brings their collection forward, and returns its milliseconds.
 */
export function collectBuffers(): number {
  if (bufferBytes() < liveBufferBytes + SAMPLE.collectAtBytes) return 0;
  const start = performance.now();
  collectLeftovers();
  return performance.now() - start;
}

export const pausesOf = (profiler: GCProfiler): number[] => profiler.stop().statistics.map(({ cost }) => cost / 1000);

const bytesIn = (space: string): number =>
  getHeapSpaceStatistics().find(({ space_name }) => space_name === space)?.space_used_size ?? 0;

/** Rises when V8 promotes objects, or makes them there at once because their like have lived long. */
export const oldBytes = (): number => bytesIn('old_space');

/**
 * Objects that die at once cost next to nothing to collect, but those that outlive a call must be copied. If the last
 * spell of `work` left many, young or `promoted`, this repeats it through several collections, and returns their pauses
 * as a share of the rest.
 */
export function shareOfLastingGarbage(work: () => void, promoted: number): number | undefined {
  if (bytesIn('new_space') + promoted < LASTING_GARBAGE.bytes) return undefined;
  const profiler = new GCProfiler();
  const pauses: number[] = [];
  const start = performance.now();
  while (pauses.length < LASTING_GARBAGE.collections && performance.now() - start < LASTING_GARBAGE.mostMs) {
    profiler.start();
    try {
      work();
    } finally {
      pauses.push(...pausesOf(profiler));
    }
  }
  const pauseMs = pauses.reduce((sum, each) => sum + each, 0);
  return pauseMs / (performance.now() - start - pauseMs);
}
