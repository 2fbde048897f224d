// Every constant of the timing schedule. docs/method.md explains the terms.

import type { PresetName } from '../../datasets/dataset.ts';

/** A cell is one number of a table or figure: a time on one image, or the mean of such times over images. */
export type CellKind = 'ordinary' | 'tableMean' | 'table';

/** How much measuring a run does. Each experiment chooses its own levels for each preset. */
export interface Preset {
  /** Natural images taken from folders and default sets. */
  readonly images: number;
  /** Queries an image. Stored counts depend on this number, so it never changes. */
  readonly queries: number;
  /** `--processes N` makes the queries this many N-ths as many, as in the runs that stored baselines come from. */
  readonly queryShares: number;
  /**
   * Fresh processes for each contender. Intervals come from the variation between them. A cell of a paper's own table
   * gets more, above all where it is no mean over images.
   */
  readonly passes: Readonly<Record<CellKind, number>>;
  /** The time that a pass may spend on sampling one cell, which decides its rounds. */
  readonly cellMs: Readonly<Record<CellKind, number>>;
  /** Samples of a cell in a pass. A mean over images shares the least number out among them. */
  readonly rounds: { readonly min: number; readonly max: number };
  /** The shortest sample. */
  readonly sampleMs: number;
  /** Time for the JIT compiler when a process first meets an operation. */
  readonly warmUpMs: number;
  /** A step that takes longer has hung. Images above level 11 get more, in proportion to their pixels. */
  readonly timeoutSeconds: number;
}

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  smoke: {
    images: 2,
    queries: 2_000,
    queryShares: 2,
    passes: { ordinary: 2, tableMean: 2, table: 2 },
    cellMs: { ordinary: 1, tableMean: 1, table: 1 },
    rounds: { min: 1, max: 3 },
    sampleMs: 0.1,
    warmUpMs: 4,
    timeoutSeconds: 15,
  },
  quick: {
    images: 12,
    queries: 20_000,
    queryShares: 3,
    passes: { ordinary: 3, tableMean: 4, table: 8 },
    cellMs: { ordinary: 6, tableMean: 6, table: 8 },
    rounds: { min: 2, max: 16 },
    sampleMs: 0.1,
    warmUpMs: 24,
    timeoutSeconds: 30,
  },
  paper: {
    images: Infinity,
    queries: 250_000,
    queryShares: 4,
    passes: { ordinary: 4, tableMean: 6, table: 12 },
    cellMs: { ordinary: 30, tableMean: 30, table: 150 },
    rounds: { min: 3, max: 60 },
    sampleMs: 0.2,
    warmUpMs: 100,
    timeoutSeconds: 60,
  },
};

/**
 * The time gate's pass. A small change needs steadier samples than a ranking does: a short operation takes thousands of
 * calls to be compiled in full, and until then like processes can be a factor of two apart.
 */
export const GATE = { rounds: { max: 24 }, cellMs: 240, sampleMs: 0.3, warmUpMs: 120 } as const;

export const SCHEDULE = {
  /** The most pixels in a batch, whose images the runner holds and whose cases are saved together. */
  batchPixels: 2 ** 25,
  /** The most pixels in a block, whose cases each worker holds at once: one image at all levels up to 10. */
  blockPixels: 1.5 * 2 ** 20,
  /** The share of the memory limit that holding several cases may take. */
  memoryShare: 0.25,
  /** A series whose median was this far above its lower quartile in the pass before gets more rounds, by this factor. */
  noisy: { spread: 1.1, factor: 1.5 },
  /** So few natural images, up to this level, are cheap and average little noise away. They get a table's passes. */
  few: { images: 3, level: 11 },
  /** Rivals take their samples of a round within this time, where they are that quick. */
  stretchMs: 8,
  /** A shorter run depends on what the caches hold, so an untimed run goes before each of its samples. */
  primedBelowMs: 10,
} as const;

export const WARM_UP = {
  /** A warm-up goes on in spells of this share of the preset's time, until one passes without the JIT compiler. */
  spellShare: 0.25,
  mostSpells: 12,
  /** A run that takes this many times as long as the quickest, and this long, has mostly waited for the compiler. */
  paused: { factor: 3, ms: 0.1 },
} as const;

export const SAMPLE = {
  /** How often a sample is taken again because V8 compiled in it, or because it is an outlier. */
  mostRetakes: 2,
  /** An outlier takes this many times as long as the quickest run, besides its garbage collection. */
  outlierFactor: 3,
  /** Dead typed arrays are collected once they hold this much, so that new ones reuse their pages. */
  collectAtBytes: 2 ** 23,
  /** A full collection goes before the rounds when typed arrays have grown by this much, which is before V8 starts one. */
  collectFully: { firstAtBytes: 2 ** 23, everyBytes: 2 ** 25 },
} as const;

/** An operation that leaves this many bytes of young objects alive is run through so many collections, or for so long. */
export const LASTING_GARBAGE = { bytes: 2 ** 18, collections: 6, mostMs: 200 } as const;
