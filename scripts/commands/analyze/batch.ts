// Analyses the files one after another. A bad one costs a line on stderr and the exit code, and nothing else.

import { statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { collectGarbage } from '../../../datasets/images/collect-garbage.ts';
import { findImages } from '../../../datasets/images/find.ts';
import type { MaskOptions } from '../../../datasets/images/mask-options.ts';
import { noticesOf, type Reading } from '../../../datasets/images/notices.ts';
import { readBinaryImage } from '../../../datasets/images/read.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { printError, printNotice } from '../../terminal/print.ts';
import { LABEL_WRITERS } from './label-files.ts';
import { type Figures, type Measured, type MeasureRequest, measure } from './measure.ts';
import { extensionOf, outputPlanner, writeNewFile } from './outputs.ts';
import { PLOTTERS, smallestOutline } from './plot.ts';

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

export interface BatchRequest extends Omit<MeasureRequest, 'labels' | 'plot'> {
  readonly mask: MaskOptions;
  readonly labels?: string;
  readonly plot?: string;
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

async function writePlot(path: string, { image, labels, skeleton }: Measured): Promise<void> {
  const plot = await PLOTTERS[extensionOf(path)](image, labels, skeleton?.visible);
  await writeNewFile(path, (file) => file.writeFile(plot));
  const smallest = smallestOutline(image);
  if (smallest > 1)
    printNotice(`${path} outlines only ${skeleton ? 'squares' : 'blocks'} of ${smallest} pixels and up`);
}

async function analyzeFile(
  file: string,
  request: BatchRequest,
  onRead: (reading: Reading) => void,
  labels?: string,
  plot?: string,
): Promise<void> {
  const { band, page } = request.mask;
  const { bitmap, nodataPixels, ...reading } = await readBinaryImage(file, request.mask);
  onRead(reading);
  const measured = measure(bitmap, { ...request, labels: labels !== undefined, plot: plot !== undefined });
  request.onRow({
    file,
    width: bitmap.width,
    height: bitmap.height,
    threshold: reading.threshold ?? null,
    ...measured.figures,
    foreground: reading.foreground,
    ...(band && { band }),
    ...(page && { page }),
    ...(nodataPixels > 0 && { nodataPixels }),
  });
  if (plot) await writePlot(plot, measured);
  if (labels) await writeNewFile(labels, (handle) => LABEL_WRITERS[extensionOf(labels)](handle, measured.labels));
}

/** V8 would otherwise keep one huge image's arrays until the next one's are already allocated. */
async function releaseHugeArrays(): Promise<void> {
  if (process.memoryUsage().arrayBuffers < 200e6) return;
  await setImmediate();
  collectGarbage();
}

export async function analyzeAll(paths: readonly string[], request: BatchRequest): Promise<void> {
  const files = await listFiles(paths);
  const plan = outputPlanner(files);
  const labels = plan('--labels', request.labels);
  const plots = plan('--plot', request.plot);
  // A file that was named gets its own notice at once. Those of folders are summed up at the end.
  const named = new Set(paths);
  const found: [string, Reading][] = [];
  for (const [index, file] of files.entries()) {
    const onRead = (reading: Reading): void =>
      named.has(file) ? noticesOf([[file, reading]]).forEach(printNotice) : void found.push([file, reading]);
    await releaseHugeArrays();
    await analyzeFile(file, request, onRead, labels[index], plots[index]).catch((error: unknown) =>
      report(error, file),
    );
  }
  noticesOf(found).forEach(printNotice);
}
