import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import * as library from './index.ts';

// Every name here is a promise to users. Add one only on purpose, and never take one away.
const VALUES = `
  BLACK WHITE GRAY NONE MAX_LEVEL NORTH EAST SOUTH WEST NORTH_WEST NORTH_EAST SOUTH_WEST SOUTH_EAST
  bitmapFromText bitmapToText createBitmap padToSquare
  buildPacked PackedBuilder labelPacked paintPacked packedComponents packedLabelAt packedLabelImage packedPixel packedToBitmap
  packedArea packedEuler packedGeometry packedPerimeter packedLeafCounts forEachPackedLeaf
  packedComplement packedDifference packedIntersection packedUnion
  buildPointerTree forEachPointerLeaf pointerBlock pointerColor pointerLocate pointerNeighbor pointerSideLeaves
  pointerTreeToBitmap labelPointerTree paintPointerTree pointerGeometry pointerPerimeter
  buildRopedTree ropeNeighbor ropeSideLeaves
  buildLeafList leafListBlock leafListLocate schrackSearchNeighbor schrackSearchSideLeaves
  buildLeafTable leafTableLocate schrackNeighbor schrackSideLeaves
  buildQtlcld qtlcldNeighbor qtlcldSideLeaves
  buildMlq mlqBlock mlqColor mlqLocate mlqNeighbor mlqSideLeaves mlqToBitmap
  mlqComplement mlqDifference mlqIntersection mlqUnion
  mlqFromBits mlqFromGargantini mlqFromPairs mlqToBits mlqToGargantini mlqToGargantiniBits mlqToPairs
  buildTlhqt buildTlhqtFromRows labelTlhqt tlhqtEuler tlhqtPerimeter
  buildLhqt buildLhqtFromRows labelLhqt paintLhqt lhqtGeometry lhqtPerimeter
  buildLinearQuadtree labelLinear paintLinear linearGeometry linearPerimeter
  buildLeafSequence labelSametTamminen paintSametTamminen sametTamminenGeometry sametTamminenPerimeter
  buildQmat qmatBlocks qmatToQuadtree quadtreeDistances quadtreeSkeleton quadtreeSkeletonSize
  createBranchingProcess sourceProbability
  bitmapFromArray packedComponentStats reservePackedLabels packedBackend
  packedFillHoles packedFromBytes packedOutlines packedRegions packedSieve packedToBytes
  buildGroupedTree groupedBlock groupedColor groupedLocate groupedNeighbor groupedSideLeaves`;

const FINDER = 'build locate block neighbor sideLeaves';
const LABELER = 'build label paint perimeter';
const SETS = 'complement union intersection difference';
const FACES = {
  packed: `${LABELER} ${SETS} Builder labelAt labelImage reserveLabels components componentStats area euler geometry
    pixel leafCounts forEachLeaf toBitmap backend fillHoles fromBytes outlines regions sieve toBytes`,
  grouped: `${FINDER} color`,
  pointer: `${FINDER} color forEachLeaf toBitmap label paint perimeter geometry`,
  ropes: `${FINDER} color forEachLeaf toBitmap`,
  schrack: FINDER,
  schrackSearch: FINDER,
  qtlcld: FINDER,
  mlq: `${FINDER} ${SETS} colorAt toBitmap toPairs fromPairs toGargantini fromGargantini toBits toGargantiniBits fromBits`,
  tlhqt: `${LABELER} buildFromRows euler`,
  lhqt: `${LABELER} buildFromRows geometry`,
  linear: `${LABELER} geometry`,
  sametTamminen: `${LABELER} geometry`,
  qmat: 'build blocks toQuadtree distances skeleton skeletonSize',
  branching: 'build sourceProbability',
};

const TYPES = `
  Bitmap Block Color Connectivity Corner Direction Geometry Handles Labeling Side
  PackedTree PackedComponent PackedLabeling
  PointerTree RopedTree LeafList LeafTable Qtlcld Mlq MlqBits MlqPair
  Tlhqt Lhqt LinearQuadtree LeafSequence Qmat SkeletonBlock
  BlackSource BranchingOptions BranchingProcess PixelProbability SourceMetric SourceOptions
  ForegroundRule PixelArray PackedComponentStats GroupedTree PackedBackend PackedOutline PackedRegions`;

const words = (text: string) => text.trim().split(/\s+/).sort();
const exported = { ...library };
const ROOT = fileURLToPath(new URL('..', import.meta.url));
const MANUAL = readFileSync(new URL('../docs/library.md', import.meta.url), 'utf8');

/** Types leave no trace at run time, so the names are read from the index files. */
function namesIn(index: URL): string[] {
  const source = readFileSync(index, 'utf8').replace(/\/\*.*?\*\/|\/\/[^\n]*/gs, '');
  return source.split(';').flatMap((statement) => {
    if (statement.trim() === '' || /export \* (as|from '.\/faces\/checked)/.test(statement)) return [];
    const [, list, path] = /^\s*export (?:\*|(?:type )?\{(.*)\}) from '(.*)'$/s.exec(statement) ?? [];
    if (!path) throw new Error(`an index file may only re-export: ${statement}`);
    return list ? (list.match(/\w+(?=\s*(,|$))/g) ?? []) : namesIn(new URL(path, index));
  });
}

describe('the public names', () => {
  it('are these values', () => {
    expect(Object.keys(library).sort()).toEqual(words(`${VALUES} ${Object.keys(FACES).join(' ')}`));
  });

  it('are these types', () => {
    const types = namesIn(new URL('./index.ts', import.meta.url)).filter((name) => !(name in library));
    expect(types.sort()).toEqual(words(TYPES));
  });

  it('have a contract on their declarations in the .d.ts files', () => {
    const folder = join(ROOT, 'dist/algorithms');
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.d.ts'));
    const declarations = files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n');
    const documented = /\*\/\nexport (?:declare )?(?:function|const|class|interface|type|\* as) (\w+)/g;
    const names = new Set([...declarations.matchAll(documented)].map(([, name]) => name));
    expect([...words(VALUES + TYPES), ...Object.keys(FACES)].filter((name) => !names.has(name))).toEqual([]);
  });
});

describe('the faces', () => {
  const bitmap = library.bitmapFromText(['###.', '#.#.', '###.', '...#']);
  const having = (member: string) => Object.keys(FACES).filter((name) => member in exported[name]);

  it.each(Object.entries(FACES))('%s has these members, and is in docs/library.md', (name, members) => {
    expect(Object.keys(exported[name]).sort()).toEqual(words(members));
    expect(MANUAL).toMatch(new RegExp(`\`${name}[.\`]`));
  });

  it('hold every function of a structure', () => {
    const members = new Set(Object.keys(FACES).flatMap((name) => Object.values(exported[name])));
    const others = words(VALUES).filter((name) => typeof exported[name] === 'function' && !members.has(exported[name]));
    expect(others).toEqual(words('bitmapFromArray bitmapFromText bitmapToText createBitmap padToSquare'));
  });

  it.each(having('neighbor'))('%s finds neighbours by the same verbs', (name) => {
    const { build, locate, neighbor, sideLeaves, block } = exported[name];
    const tree = build(bitmap);
    const leaves = [];
    const leaf = locate(tree, 2, 1);
    expect(block(tree, neighbor(tree, leaf, library.WEST))).toEqual({ x: 1, y: 1, size: 1, color: library.WHITE });
    expect(sideLeaves(tree, leaf, library.SOUTH, leaves)).toBe(1);
    expect(block(tree, leaves[0])).toEqual({ x: 2, y: 2, size: 1, color: library.BLACK });
  });

  it.each(having('label'))('%s labels by the same verbs', (name) => {
    const { build, label, paint, perimeter } = exported[name];
    const tree = build(bitmap);
    expect(paint(tree, label(tree)).join('')).toMatch(/^(1110101011100002|2220202022200001)$/);
    expect(perimeter(tree)).toBe(20);
  });

  it.each([
    ['packed', 'core packed'],
    ['grouped', 'core grouped'],
    ['qtlcld', 'core qtlcld schrack'],
    ['mlq', 'core mlq'],
    ['tlhqt', 'core lhqt tlhqt'],
    ['buildPointerTree', 'core pointer'],
  ])('a bundle of %s holds only %s', async (name, folders) => {
    const stdin = { contents: `import { ${name} } from 'quadbench'; console.log(${name});`, resolveDir: ROOT };
    const { metafile } = await build({ stdin, bundle: true, write: false, metafile: true, format: 'esm' });
    const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([, use]) => use.bytesInOutput > 0);
    const used = inputs.flatMap(([path]) => /algorithms\/(?!faces)([^/]+)\//.exec(path)?.[1] ?? []);
    expect([...new Set(used)].sort()).toEqual(words(folders));
  });
});

describe('the examples of docs/library.md', () => {
  const examples = [...MANUAL.matchAll(/^```js\n(.*?)^```/gms)].map(({ 1: code, index }) => ({
    code,
    line: MANUAL.slice(0, index).split('\n').length,
  }));

  it('are all found', () => {
    expect(2 * examples.length).toBe(MANUAL.match(/^```/gm)?.length);
  });

  // In the package's folder, 'quadbench' resolves through package.json to the build, as it does for a user.
  it.each(examples)('print what line $line says', ({ code }) => {
    const env = { ...process.env, FORCE_COLOR: '0' };
    const printed = execFileSync(process.execPath, ['--input-type=module'], {
      input: code,
      cwd: ROOT,
      env,
      encoding: 'utf8',
    });
    expect(printed.trimEnd().split(/\r?\n/)).toEqual(code.match(/(?<=\/\/ → ).*/g));
  });
});
