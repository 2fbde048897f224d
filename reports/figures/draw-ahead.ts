// Vega takes a third of a report's time. So another thread lays out all figures, while this one writes pages and files.

import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Drawing } from './draw.ts';
import type { Plot } from './plot.ts';

const ENTRY = new URL('./draw-thread.js', import.meta.url);
/** Fewer are done before another thread has loaded Vega. */
const LEAST_PLOTS = 6;

/** Undefined where the thread could not start or go on. The figure is then drawn here, which also shows any error. */
export function drawAhead(plots: readonly Plot[]): Promise<Drawing | undefined>[] {
  if (plots.length < LEAST_PLOTS || availableParallelism() < 2) return plots.map(async () => undefined);
  const waiting: ((drawing?: Drawing) => void)[] = [];
  const drawings = plots.map(() => new Promise<Drawing | undefined>((resolve) => waiting.push(resolve)));
  const giveUp = (): void => {
    for (const resolve of waiting.splice(0)) resolve();
  };
  try {
    new Worker(ENTRY, { workerData: plots, resourceLimits: { maxYoungGenerationSizeMb: 96 } })
      .on('message', (drawing: Drawing) => waiting.shift()?.(drawing))
      .on('error', () => undefined)
      .on('exit', giveUp);
  } catch {
    giveUp();
  }
  return drawings;
}
