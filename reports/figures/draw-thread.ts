// The thread that draw-ahead.ts starts.

import { parentPort, workerData } from 'node:worker_threads';
import { draw } from './draw.ts';
import type { Plot } from './plot.ts';
import { figureSpec } from './spec.ts';

for (const plot of workerData as Plot[]) parentPort?.postMessage(await draw(plot, figureSpec(plot)));
