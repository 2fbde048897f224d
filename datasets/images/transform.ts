// Affine maps from pixels to other pixels, or to the earth.

/** GDAL's six numbers. They place the corners of pixels, so the first pixel's centre is at (0.5, 0.5). */
export type Transform = readonly [
  x0: number,
  xPerColumn: number,
  xPerRow: number,
  y0: number,
  yPerColumn: number,
  yPerRow: number,
];

export function toWorld(transform: Transform, column: number, row: number): [x: number, y: number] {
  const [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow] = transform;
  return [x0 + column * xPerColumn + row * xPerRow, y0 + column * yPerColumn + row * yPerRow];
}

/** `inner` maps pixels to the pixels that `outer` places. */
export function compose(outer: Transform, inner: Transform): Transform {
  const linear: Transform = [0, outer[1], outer[2], 0, outer[4], outer[5]];
  const [x0, y0] = toWorld(outer, inner[0], inner[3]);
  const [xPerColumn, yPerColumn] = toWorld(linear, inner[1], inner[4]);
  const [xPerRow, yPerRow] = toWorld(linear, inner[2], inner[5]);
  return [x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow];
}
