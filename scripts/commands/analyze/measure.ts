import type { Bitmap } from '../../../algorithms/core/bitmap.ts';
import type { Connectivity } from '../../../algorithms/core/vocabulary.ts';
import { buildPacked, packedArea, packedLeafCounts } from '../../../algorithms/packed/index.ts';
import { InputError } from '../../../datasets/input-error.ts';
import { inReadingOrder, type LabelImage } from './label-image.ts';
import { type Image, METHODS, type Method } from './methods.ts';
import { smallestOutline } from './plot.ts';
import { type SkeletonSummary, skeletonMemory, summarizeSkeleton } from './skeleton.ts';

export interface MeasureRequest {
  readonly method: Method;
  readonly connectivity: Connectivity;
  readonly skeleton?: boolean;
  readonly labels: boolean;
  readonly plot: boolean;
  /** In bytes. */
  readonly memoryLimit: number;
}

/** In the order of the JSON lines. */
export interface Figures {
  readonly area: number;
  readonly blackLeaves: number;
  readonly whiteLeaves: number;
  readonly components: number;
  readonly perimeter: number;
  readonly euler: number;
  readonly skeletonBlocks?: number;
}

export interface Measured {
  readonly figures: Figures;
  readonly image: Image;
  readonly labels: LabelImage;
  readonly skeleton?: SkeletonSummary;
}

function assertFits(image: Image, { method, skeleton, labels, plot, memoryLimit }: MeasureRequest): void {
  const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;
  const refuse = (what: string, bytes: number, advice: string): never => {
    const leaves = image.size.blackLeaves + image.size.whiteLeaves;
    throw new InputError(
      `${what} may need ${megabytes(bytes)} for this image of ${leaves} leaves, ` +
        `and the limit is ${megabytes(memoryLimit)}; ${advice}`,
    );
  };
  const forMethod = image.bitmap.pixels.length + method.memory(image, labels || plot);
  const orRaise = method === METHODS[0] ? 'raise --memory' : `use --method ${METHODS[0].id} or raise --memory`;
  if (forMethod > memoryLimit) refuse(`the method ${method.id}`, forMethod, orRaise);
  const withSkeleton = forMethod + skeletonMemory(image.size);
  if (skeleton && withSkeleton > memoryLimit) refuse('--skeleton', withSkeleton, 'leave it out or raise --memory');
}

/** Area and leaf counts belong to the image, and tell what the method will cost before it starts. */
export function measure(bitmap: Bitmap, request: MeasureRequest): Measured {
  const tree = buildPacked(bitmap);
  const leaves = packedLeafCounts(tree);
  const image = { bitmap, tree, size: { level: tree.level, pixels: 4 ** tree.level, ...leaves } };
  assertFits(image, request);
  const smallestSquare = request.plot ? smallestOutline(image) : Number.POSITIVE_INFINITY;
  const skeleton = request.skeleton ? summarizeSkeleton(bitmap, smallestSquare) : undefined;
  const components = request.method.run(image, request.connectivity);
  const { count, perimeter, euler } = components;
  const figures = { area: packedArea(tree), ...leaves, components: count, perimeter, euler };
  return {
    figures: skeleton ? { ...figures, skeletonBlocks: skeleton.count } : figures,
    image,
    labels: inReadingOrder(components, bitmap.width, bitmap.height),
    skeleton,
  };
}
