import type { Bitmap } from '../algorithms/core/bitmap.ts';

export type PresetName = 'smoke' | 'quick' | 'paper';

/** One image at one level. Its pixels are made only when its turn comes. */
export interface DatasetImage {
  /** The same at every level, and unique within a level of the dataset. */
  readonly name: string;
  readonly level: number;
  /** Given for an image that is measured whole. Its level is that of the power-of-two square that pads it. */
  readonly size?: { readonly width: number; readonly height: number };
  /** A bitmap of that size, or else of 2^level × 2^level pixels, each 0 or 1. */
  load(): Bitmap | Promise<Bitmap>;
  /** Numbers that describe the image. Tasks receive them, and they are stored as metrics of the algorithm `image`. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** SHA-256 of the file behind the image, if there is one. */
  readonly hash?: string;
}

export interface DatasetRequest {
  readonly levels: readonly number[];
  /** Synthetic images must depend on nothing else. */
  readonly seed: number;
  readonly preset: PresetName;
}

export interface Dataset<Id extends string = string> {
  readonly id: Id;
  /** Shown under every figure and table that uses the set. */
  readonly title: string;
  /** The images at those of the requested levels that the set has. */
  images(request: DatasetRequest): readonly DatasetImage[] | Promise<readonly DatasetImage[]>;
}
