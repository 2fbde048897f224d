import type { Connectivity } from '../../../algorithms/core/vocabulary.ts';
import type { MaskOptions } from '../../../datasets/images/mask-options.ts';
import type { Budget } from './memory.ts';
import type { Method } from './methods.ts';
import type { Progress } from './progress.ts';

/** The files to write. */
export interface Outputs {
  readonly labels?: string;
  readonly plot?: string;
  readonly components?: string;
  readonly maskFile?: string;
}

export interface Request extends Outputs {
  readonly method: Method;
  readonly connectivity: Connectivity;
  readonly mask: MaskOptions;
  readonly skeleton?: boolean;
  readonly minArea?: number;
  readonly fillHoles?: boolean;
  readonly separate?: boolean;
}

/** The work on one image. */
export interface Job extends Request {
  readonly file: string;
  readonly budget: Budget;
  readonly progress: Progress;
}
