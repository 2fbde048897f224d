// Analyses the files one after another. A bad one costs a line on stderr and the exit code, and nothing else.

import { statSync } from 'node:fs';
import { findImages } from '../../../datasets/images/find.ts';
import { noticesOf, type Reading } from '../../../datasets/images/notices.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { printError, printNotice } from '../../terminal/print.ts';
import { load } from './load.ts';
import { type Figures, measure } from './measure.ts';
import { Budget } from './memory.ts';
import { outputPlanner } from './outputs.ts';
import { Progress } from './progress.ts';
import type { Job, Request } from './request.ts';
import { writeOutputs } from './write.ts';

export interface Row extends Figures {
  readonly file: string;
  readonly width: number;
  readonly height: number;
  /** Null unless the foreground is dark or light. */
  readonly threshold: number | null;
  readonly foreground: string;
  readonly band?: number;
  readonly page?: number;
  readonly nodataPixels?: number;
}

/** Its outputs are patterns, which may hold {name}. */
export interface BatchRequest extends Request {
  /** In bytes. */
  readonly memoryLimit: number;
  /** Called before the image's files are written, so that its figures survive a failure there. */
  onRow(row: Row): void;
}

/** Reports what is the input's fault, or the lack of memory, and lets our own faults through. */
function report(error: unknown, file?: string): void {
  const outOfMemory = error instanceof RangeError && /allocation failed/i.test(error.message);
  if (!(error instanceof InputError || outOfMemory)) throw error;
  const cause = outOfMemory ? 'there is not enough memory' : error.message;
  printError(file === undefined || cause.startsWith(`${file}: `) ? cause : `${file}: ${cause}`);
  process.exitCode = 2;
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

/** Files stay as given, in their order; a folder gives way to the images in it. */
async function listFiles(paths: readonly string[]): Promise<string[]> {
  const lists: string[][] = [];
  let skipped: string[] = [];
  for (const path of paths) {
    const found = isFolder(path) ? await findImages([path]).catch(report) : { images: [{ path }], skipped: [] };
    lists.push(found?.images.map((image) => image.path) ?? []);
    skipped = skipped.concat(found?.skipped ?? []);
  }
  if (skipped.length > 0) {
    printNotice(`skipped what is not an image: ${skipped[0]}${skipped[1] ? ` and ${skipped.length - 1} more` : ''}`);
  }
  return lists.flat();
}

async function analyzeFile(job: Job, onRead: (reading: Reading) => void, onRow: (row: Row) => void): Promise<void> {
  const { file, budget, progress } = job;
  const { band, page } = job.mask;
  await budget.sweep();
  const loaded = await load(job);
  const { width, height, threshold = null, foreground, nodataPixels } = loaded.reading;
  progress.erase();
  onRead(loaded.reading);
  progress.begin('labeling');
  await budget.sweep();
  const measured = await measure(loaded, job);
  progress.erase();
  onRow({
    file,
    width,
    height,
    threshold,
    ...measured.figures,
    foreground,
    ...(band && { band }),
    ...(page && { page }),
    ...(nodataPixels > 0 && { nodataPixels }),
  });
  await writeOutputs(loaded, measured, job);
}

export async function analyzeAll(paths: readonly string[], request: BatchRequest): Promise<void> {
  const files = await listFiles(paths);
  const plan = outputPlanner(files);
  const labels = plan('--labels', request.labels);
  const plots = plan('--plot', request.plot);
  const components = plan('--components', request.components);
  const masks = plan('--mask', request.maskFile);
  // A file that was named gets its own notice at once. Those of folders are summed up at the end.
  const named = new Set(paths);
  const found: [string, Reading][] = [];
  for (const [at, file] of files.entries()) {
    const onRead = (reading: Reading): void =>
      named.has(file) ? noticesOf([[file, reading]]).forEach(printNotice) : void found.push([file, reading]);
    const outputs = { labels: labels[at], plot: plots[at], components: components[at], maskFile: masks[at] };
    const progress = new Progress(file);
    const job = { ...request, ...outputs, file, progress, budget: new Budget(request.memoryLimit) };
    await analyzeFile(job, onRead, request.onRow)
      .finally(() => progress.erase())
      .catch((error: unknown) => report(error, file));
  }
  noticesOf(found).forEach(printNotice);
}
