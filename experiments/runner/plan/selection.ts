import type { PresetName } from '../../../datasets/dataset.ts';
import type { MaskOptions } from '../../../datasets/images/mask-options.ts';

/** The user's choice of what to measure. */
export interface Selection {
  /** Empty for all. */
  readonly experiments: readonly string[];
  readonly preset: PresetName;
  readonly seed: number;
  readonly timed: boolean;
  readonly images?: readonly string[];
  /** True to take each of `images` once, at its own size. */
  readonly whole?: boolean;
  readonly maxImages?: number;
  readonly mask?: MaskOptions;
  readonly levels?: readonly number[];
  readonly algorithms?: readonly string[];
  /** What ratios divide by. It sits no workload out. */
  readonly baseline?: string;
}
