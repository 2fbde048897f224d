import type { PresetName } from '../../../datasets/dataset.ts';

/** How much measuring a run does. Each experiment chooses its own levels for each preset. */
export interface Preset {
  /** Natural images taken from folders and default sets. */
  readonly images: number;
  /** Queries an image, shared out among the processes. */
  readonly queries: number;
  /** Fresh processes per contender. Intervals come from the variation between them. */
  readonly processes: number;
  /** Turns that each process takes, unless the operation is slow. */
  readonly rounds: number;
  /** A level with fewer images than this makes up for them with more rounds. */
  readonly steadyImages: number;
  /** The shortest sample. */
  readonly sampleMs: number;
  /** Time for the compiler when a process first meets an operation. */
  readonly warmUpMs: number;
  /** A step that takes longer has hung. Images above level 11 get more, in proportion to their pixels. */
  readonly timeoutSeconds: number;
}

export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  smoke: {
    images: 2,
    queries: 4_000,
    processes: 2,
    rounds: 1,
    steadyImages: 1,
    sampleMs: 0.5,
    warmUpMs: 4,
    timeoutSeconds: 15,
  },
  quick: {
    images: 12,
    queries: 60_000,
    processes: 3,
    rounds: 2,
    steadyImages: 3,
    sampleMs: 0.5,
    warmUpMs: 30,
    timeoutSeconds: 30,
  },
  paper: {
    images: Infinity,
    queries: 1_000_000,
    processes: 4,
    rounds: 3,
    steadyImages: 5,
    sampleMs: 1,
    warmUpMs: 150,
    timeoutSeconds: 60,
  },
};

/** The most rounds that a case gets. */
export function roundsFor({ rounds, steadyImages }: Preset, imagesAtLevel: number): number {
  return rounds * Math.ceil(steadyImages / imagesAtLevel);
}
