// What the table of regions and the outlines are made from: the components of an image as rectangles and as corners.

/** A rectangle of pixels that all have one label. */
export type RectangleVisitor = (label: number, x: number, y: number, width: number, height: number) => void;

/**
 * A component's boundary turns at the point (x, y), the top left of that pixel. Of the four pixels around the point, the
 * one in `quadrant` lies within the right angle: it is the component's if `concave` is 0, and not if it is 1.
 *
 *   . .                  # #
 *   . #   SE, convex     # .   SE, concave
 */
export type CornerVisitor = (label: number, x: number, y: number, quadrant: number, concave: number) => void;

/** The components of an image, with labels from 1 to `count`. */
export interface Partition {
  readonly width: number;
  readonly height: number;
  readonly count: number;
  /** Covers each component's pixels once. */
  forEachRectangle(visit: RectangleVisitor): void;
  /**
   * No point comes before one to its north, west or north-west. Where a component touches itself diagonally, it has two
   * concave corners if `joinsDiagonals`, and else two convex ones.
   */
  forEachCorner(joinsDiagonals: boolean, visit: CornerVisitor): void;
  /** How many that visits, either way. */
  countCorners(): number;
}
