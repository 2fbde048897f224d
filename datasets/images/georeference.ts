// Where a GeoTIFF's pixels lie on the earth, as GDAL reads it. The tags are kept to be written again.
import { InputError } from '../input-error.ts';
import type { Size } from './grey.ts';
import { storedAxes } from './orientation.ts';
import type { Directory } from './tiff-directory.ts';
import type { Field } from './tiff-fields.ts';
import { compose, type Transform } from './transform.ts';

export { type Transform, toWorld } from './transform.ts';

export interface Georeference {
  /** Absent if the file has only control points, or only a coordinate system. */
  readonly transform?: Transform;
  /** Absent if the file spells its coordinate system out, or names none. */
  readonly epsg?: number;
  /** The tags that give another TIFF of the same pixels this georeference. */
  readonly fields: readonly Field[];
}

const [PIXEL_SCALE, TIE_POINTS, MATRIX] = [33550, 33922, 34264];
const [KEYS, KEY_DOUBLES, KEY_TEXT, RATIONAL_POLYNOMIALS] = [34735, 34736, 34737, 50844];
const [MODEL_TYPE, RASTER_TYPE, GEOGRAPHIC_SYSTEM, PROJECTED_SYSTEM] = [1024, 1025, 2048, 3072];
const [GEOGRAPHIC_MODEL, PIXEL_IS_POINT, USER_DEFINED] = [2, 2, 32767];
const WGS_84 = 4326;

/** The name that GDAL gives a coordinate system in GeoJSON. */
export function crsName(epsg: number): string {
  return epsg === WGS_84 ? 'urn:ogc:def:crs:OGC:1.3:CRS84' : `urn:ogc:def:crs:EPSG::${epsg}`;
}

/** After a header of four numbers, each key has four: its id, the tag that holds it or 0, a count and the value. */
function keyValue(keys: readonly number[], id: number): number | undefined {
  for (let at = 4; at + 3 < keys.length; at += 4) if (keys[at] === id && keys[at + 1] === 0) return keys[at + 3];
  return undefined;
}

function epsgOf(keys: readonly number[]): number | undefined {
  const geographic = keyValue(keys, MODEL_TYPE) === GEOGRAPHIC_MODEL;
  const code = keyValue(keys, geographic ? GEOGRAPHIC_SYSTEM : PROJECTED_SYSTEM);
  return code && code < USER_DEFINED ? code : undefined;
}

function taggedTransform(scale: number[], ties: number[], matrix: number[]): Transform | undefined {
  if (scale[0] && scale[1] && ties.length >= 6) {
    const [column, row, , x, y] = ties;
    // GDAL takes north to be up even where the scale is negative.
    const yPerRow = -Math.abs(scale[1]);
    return [x - column * scale[0], scale[0], 0, y - row * yPerRow, 0, yPerRow];
  }
  return matrix.length === 16 ? [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]] : undefined;
}

const shifted = (transform: Transform, by: number): Transform => compose(transform, [by, 1, 0, by, 0, 1]);

const doubles = (tag: number, values: readonly number[]): Field => ({ tag, type: 'double', values });

function matrixOf([x0, xPerColumn, xPerRow, y0, yPerColumn, yPerRow]: Transform): Field {
  return doubles(MATRIX, [xPerColumn, xPerRow, 0, x0, yPerColumn, yPerRow, 0, y0, 0, 0, 0, 0, 0, 0, 0, 1]);
}

/** Control points at the pixels to which a turn or a mirror has moved them. */
function turnedTies(ties: readonly number[], toStored: Transform, inset: number): Field {
  const [column0, a, b, row0, c, d] = toStored;
  const turned = [...ties];
  for (let at = 0; at + 1 < ties.length; at += 6) {
    const [column, row] = [ties[at] + inset - column0, ties[at + 1] + inset - row0];
    turned.splice(at, 2, a * column + c * row - inset, b * column + d * row - inset);
  }
  return doubles(TIE_POINTS, turned);
}

/** Of the image as it is shown, after its orientation. Throws an InputError if the tags are damaged. */
export function readGeoreference(directory: Directory, stored: Size, orientation: number): Georeference | undefined {
  const [scale, ties, matrix, polynomials] = [PIXEL_SCALE, TIE_POINTS, MATRIX, RATIONAL_POLYNOMIALS].map(
    directory.doubles,
  );
  const keys = directory.values(KEYS);
  if ([scale, ties, matrix, polynomials, keys].every(({ length }) => length === 0)) return undefined;
  const tagged = taggedTransform(scale, ties, matrix);
  if (tagged && !tagged.every(Number.isFinite)) throw new InputError('damaged TIFF: its georeference is not finite');
  // With PixelIsPoint, the tags place the centres of pixels.
  const inset = keyValue(keys, RASTER_TYPE) === PIXEL_IS_POINT ? 0.5 : 0;
  let transform = tagged && shifted(tagged, -inset);
  let places = [
    doubles(PIXEL_SCALE, scale),
    doubles(TIE_POINTS, ties),
    doubles(MATRIX, matrix),
    doubles(RATIONAL_POLYNOMIALS, polynomials),
  ];
  const toStored = storedAxes(stored, orientation);
  if (toStored) {
    transform &&= compose(transform, toStored);
    places = [transform ? matrixOf(shifted(transform, inset)) : turnedTies(ties, toStored, inset)];
  }
  const system: Field[] = [
    { tag: KEYS, type: 'short', values: keys },
    doubles(KEY_DOUBLES, directory.doubles(KEY_DOUBLES)),
    { tag: KEY_TEXT, type: 'text', values: directory.data(KEY_TEXT) ?? [] },
  ];
  return { transform, epsg: epsgOf(keys), fields: [...places, ...system] };
}
