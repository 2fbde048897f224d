// Times whole `analyze` processes beside GDAL's, with their peak memory. It needs GDAL's programs and GNU time on the PATH.
// Usage: node dist/scripts/dev/beside-gdal.js make MAP.tif IMAGES FOLDER    writes FOLDER/tenth.tif and FOLDER/mosaic.tif
//        node dist/scripts/dev/beside-gdal.js time MASK.tif... [--rounds N] [--limit SECONDS] [--job sieve|outlines]

import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { findImages } from '../../datasets/images/find.ts';
import { unsignedScale } from '../../datasets/images/grey.ts';
import { readBinaryImage } from '../../datasets/images/read.ts';
import { writeTiffRows } from '../../datasets/images/tiff-writer.ts';
import { formatTable, print } from '../terminal/print.ts';

const CLI = fileURLToPath(new URL('../cli.js', import.meta.url));
const [CELL, ACROSS, DOWN] = [1024, 20, 15];
/** With 0 as nodata, gdal_polygonize outlines only the foreground, as we do. */
const LAYOUT = '-q -a_nodata 0 -co COMPRESS=DEFLATE -co TILED=YES -co BLOCKXSIZE=512 -co BLOCKYSIZE=512'.split(' ');
/** The exit code of `timeout`. */
const TIMED_OUT = 124;

interface Job {
  readonly extension: string;
  ours(output: string): string[];
  theirs(input: string, output: string): string[];
}

const JOBS: Readonly<Record<string, Job>> = {
  sieve: {
    extension: 'tif',
    ours: (output) => ['--min-area', '100', '--mask', output],
    // Without -nomask, an island amid nodata has no neighbour to merge into, and stays.
    theirs: (input, output) => ['gdal_sieve', '-q', '-st', '100', '-4', '-nomask', input, output],
  },
  outlines: {
    extension: 'geojson',
    ours: (output) => ['--components', output],
    theirs: (input, output) => ['gdal_polygonize', '-q', input, '-f', 'GeoJSON', output],
  },
};

/** The images of 1024×1024 pixels, each split at its own Otsu threshold, in reading order and again from the first. */
async function writeMosaic(folder: string, path: string): Promise<void> {
  const masks: Uint8Array[] = [];
  for (const image of (await findImages([folder])).images) {
    const { bitmap } = await readBinaryImage(image.path);
    if (bitmap.width === CELL && bitmap.height === CELL) masks.push(bitmap.pixels);
  }
  if (masks.length === 0) throw new RangeError(`${folder} has no image of ${CELL}×${CELL} pixels`);
  function* rows(): Generator<Uint8Array> {
    const row = new Uint8Array(ACROSS * CELL);
    for (let y = 0; y < DOWN * CELL; y++) {
      for (let column = 0, start = (y % CELL) * CELL; column < ACROSS; column++) {
        const mask = masks[(Math.floor(y / CELL) * ACROSS + column) % masks.length];
        row.set(mask.subarray(start, start + CELL), column * CELL);
      }
      yield row;
    }
  }
  const file = await open(path, 'w');
  await writeTiffRows(file, { width: ACROSS * CELL, height: DOWN * CELL, scale: unsignedScale(8) }, rows());
  await file.close();
}

async function make([map, images, folder]: string[], scratch: string): Promise<void> {
  mkdirSync(folder, { recursive: true });
  const share = `${100 / Math.sqrt(10)}%`;
  execFileSync('gdal_translate', [...LAYOUT, '-outsize', share, share, map, join(folder, 'tenth.tif')]);
  await writeMosaic(images, join(scratch, 'strips.tif'));
  execFileSync('gdal_translate', [...LAYOUT, join(scratch, 'strips.tif'), join(folder, 'mosaic.tif')]);
}

interface Sample {
  /** Infinite if it passed the limit. */
  readonly seconds: number;
  readonly cpuSeconds: number;
  readonly peakBytes: number;
  readonly outputBytes: number;
}

function sample(command: string[], output: string, limit: number): Sample {
  const log = `${output}.log`;
  const start = performance.now();
  const { status, error, stderr } = spawnSync('time', ['-o', log, '-f', '%U %S %M', 'timeout', `${limit}`, ...command]);
  const seconds = status === TIMED_OUT ? Number.POSITIVE_INFINITY : (performance.now() - start) / 1000;
  if (status !== 0 && status !== TIMED_OUT) throw new Error(`${command.join(' ')} failed: ${error ?? stderr}`);
  const [user, system, kilobytes] = readFileSync(log, 'utf8').trim().split(/\s/).slice(-3).map(Number);
  const outputBytes = statSync(output, { throwIfNoEntry: false })?.size ?? 0;
  rmSync(output, { force: true });
  return { seconds, cpuSeconds: user + system, peakBytes: 1024 * kilobytes, outputBytes };
}

const median = (samples: readonly Sample[]): Sample =>
  samples.toSorted((a, b) => a.seconds - b.seconds)[samples.length >> 1];

function cellsOf(samples: readonly Sample[], ours: Sample, limit: number): string[] {
  const { seconds, cpuSeconds, outputBytes } = median(samples);
  const over = Number.isFinite(seconds) ? '' : 'over ';
  const all = samples.map((each) => (Number.isFinite(each.seconds) ? each.seconds.toFixed(2) : `over ${limit}`));
  const peak = Math.max(...samples.map(({ peakBytes }) => peakBytes));
  const figures = [Math.min(seconds, limit) / ours.seconds, cpuSeconds, peak / 1e6, outputBytes / 1e6];
  return [all.join(' '), ...figures.map((figure) => over + figure.toFixed(1))];
}

/** The two programs take turns, so that both meet the same moments of the machine. */
function time(masks: string[], jobs: string[], rounds: number, limit: number, scratch: string): void {
  const rows = [['mask', 'job', 'program', 'seconds', 'median / ours', 'CPU seconds', 'peak MB', 'output MB']];
  for (const mask of masks) {
    for (const name of jobs) {
      const job = JOBS[name];
      const output = join(scratch, `output.${job.extension}`);
      const analyze = [process.execPath, CLI, 'analyze', mask, '--foreground', 'nonzero', ...job.ours(output)];
      const commands = { quadbench: analyze, GDAL: job.theirs(mask, output) };
      const samples = Array.from({ length: rounds }, () =>
        Object.values(commands).map((command) => sample(command, output, limit)),
      );
      const ours = median(samples.map(([first]) => first));
      for (const [at, program] of Object.keys(commands).entries()) {
        const own = samples.map((round) => round[at]);
        rows.push([basename(mask), name, program, ...cellsOf(own, ours, limit)]);
      }
    }
  }
  print(formatTable(rows, 3));
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string' }, limit: { type: 'string' }, job: { type: 'string' } },
});
const [action, ...paths] = positionals;
const jobs = Object.keys(JOBS).filter((job) => job === (values.job ?? job));
const scratch = mkdtempSync(join(tmpdir(), 'quadbench-gdal-'));
try {
  if (action === 'make' && paths.length === 3) await make(paths, scratch);
  else if (action === 'time' && paths.length > 0 && jobs.length > 0) {
    print(`${execFileSync('gdalinfo', ['--version'], { encoding: 'utf8' }).trim()}; Node ${process.versions.node}`);
    time(paths, jobs, Number(values.rounds ?? 3), Number(values.limit ?? 300), scratch);
  } else throw new RangeError('the usage is at the top of scripts/dev/beside-gdal.ts');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
