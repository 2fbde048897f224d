// Makes datasets/bundled/ and its credits from Debian 12 packages, unpacked into one folder:
//
//   apt-get download python3-skimage xplanet-images marble-qt-data stellarium-data \
//     lomiri-wallpapers-16.04 python-cartopy-data
//   for package in *.deb; do dpkg -x "$package" unpacked; done
//   npx tsx scripts/dev/make-bundled.ts unpacked

import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import sharp from 'sharp';
import { PACKAGE_ROOT } from '../../datasets/package-root.ts';

const SIDE = 1024;
const GREY_STEP = 4;

/** Where each package keeps its pictures, and where it states their licences. */
const PACKAGES = {
  'python3-skimage 0.19.3': ['usr/lib/python3/dist-packages/skimage/data', 'docstrings in `_fetchers.py`'],
  'xplanet-images 1.3.1': ['usr/share/xplanet/images', 'its `copyright` file'],
  'marble-qt-data 22.12.3': ['usr/share/marble/data/maps/earth', "the map's `.dgml` file"],
  'stellarium-data 0.22.2': ['usr/share/stellarium', 'its `CREDITS.md`'],
  'lomiri-wallpapers-16.04 20.04.0': ['usr/share/backgrounds', 'its `copyright` file'],
  'python-cartopy-data 0.21.1': ['usr/share/cartopy/data/raster/sample', 'its `copyright` file'],
} as const;

interface Source {
  readonly from: keyof typeof PACKAGES;
  readonly file: string;
  readonly shows: string;
  readonly credit: string;
  readonly licence: 'CC0' | 'public domain';
  /** The left, top and side of the square to take. The default is the largest centred one. */
  readonly square?: readonly [number, number, number];
}

const skimage = (file: string, shows: string, credit: string, licence: Source['licence'] = 'CC0'): Source => ({
  from: 'python3-skimage 0.19.3',
  file,
  shows,
  credit,
  licence,
});

const publicDomain =
  (from: Source['from'], credit: string) =>
  (file: string, shows: string, square?: Source['square']): Source => ({
    from,
    file,
    shows,
    credit,
    licence: 'public domain',
    square,
  });

const earth = publicDomain('xplanet-images 1.3.1', 'NASA Visible Earth');
const moon = publicDomain('stellarium-data 0.22.2', 'USGS Astrogeology Research Program and Celestia, from Clementine');
const nebula = (credit: string, file: string, shows: string): Source =>
  publicDomain('stellarium-data 0.22.2', credit)(`nebulae/default/${file}`, shows);
const engraving = publicDomain('marble-qt-data 22.12.3', 'van Schagen, 1689, by way of Wikipedia');
const lights = publicDomain('marble-qt-data 22.12.3', 'NASA GSFC and NOAA NGDC');
const modis = publicDomain('python-cartopy-data 0.21.1', 'NASA MODIS Rapid Response');

/** One source fills a picture; four make a 2×2 mosaic, in reading order. */
const PICTURES: Readonly<Record<string, readonly Source[]>> = {
  'earth-east': [earth('earth.jpg', 'The eastern hemisphere by day', [1024, 0, 1024])],
  'earth-night': [lights('citylights/citylights.jpg', 'Europe, Africa and Asia by night', [1200, 100, 1024])],
  'earth-west': [earth('earth.jpg', 'The western hemisphere by day', [0, 0, 1024])],
  engraving: [engraving('schagen1689/schagen1689.jpg', 'An engraved map of the world')],
  'lagoon-nebula': [nebula("Dylan O'Donnell", 'm8.png', 'The Lagoon Nebula')],
  'moon-highlands': [moon('textures/moon_4k.jpg', 'Craters on the far side of the Moon', [3072, 512, 1024])],
  'moon-maria': [moon('textures/moon_4k.jpg', 'The near side of the Moon', [1280, 256, 1536])],
  photographs: [
    skimage('camera.png', 'A man with a camera', 'Lav Varshney'),
    skimage('astronaut.png', 'Eileen Collins', 'NASA', 'public domain'),
    skimage('hubble_deep_field.jpg', 'The Hubble eXtreme Deep Field', 'NASA', 'public domain'),
    skimage('cell.png', 'A cell in saline', 'Paul Müller and others'),
  ],
  retina: [{ ...skimage('retina.jpg', 'A human retina', 'Mikael Häggström'), square: [193, 193, 1024] }],
  seeds: [
    {
      from: 'lomiri-wallpapers-16.04 20.04.0',
      file: 'seeding_by_Clements_Engelhardt.jpg',
      shows: 'Dandelions in seed',
      credit: 'Clemens Engelhardt',
      licence: 'CC0',
    },
  ],
  textures: [
    skimage('brick.png', 'Bricks', 'CC0Textures'),
    skimage('grass.png', 'Grass', 'linolafett, on DeviantArt'),
    skimage('gravel.png', 'Gravel', 'CC0Textures'),
    modis('Miriam.A2012270.2050.2km.jpg', 'The clouds of hurricane Miriam'),
  ],
  'veil-nebula': [nebula('Jose Mtanous', 'n6960.png', 'The Veil Nebula in a field of stars')],
};

/** The source's square as grey bytes, reduced to `side`. */
async function greySquare(root: string, source: Source, side: number): Promise<Uint8Array> {
  const image = sharp(join(root, PACKAGES[source.from][0], source.file));
  const { width, height } = await image.metadata();
  const largest = Math.min(width, height);
  const [left, top, size] = source.square ?? [(width - largest) >> 1, (height - largest) >> 1, largest];
  if (size < side) throw new RangeError(`${source.file} would have to be enlarged from ${size} to ${side} pixels`);
  const cropped = image.extract({ left, top, width: size, height: size }).resize(side, side);
  const rgb = await cropped.removeAlpha().toColourspace('srgb').raw().toBuffer();
  return Uint8Array.from(
    { length: side * side },
    (_, i) => (19595 * rgb[3 * i] + 38470 * rgb[3 * i + 1] + 7471 * rgb[3 * i + 2] + 32768) >> 16,
  );
}

async function compose(root: string, sources: readonly Source[]): Promise<Uint8Array> {
  const side = sources.length === 1 ? SIDE : SIDE / 2;
  const pixels = new Uint8Array(SIDE * SIDE);
  for (const [index, source] of sources.entries()) {
    const square = await greySquare(root, source, side);
    const corner = (index >> 1) * side * SIDE + (index & 1) * side;
    for (let y = 0; y < side; y++) pixels.set(square.subarray(y * side, (y + 1) * side), corner + y * SIDE);
  }
  return pixels.map((grey) => grey - (grey % GREY_STEP));
}

function credits(): string {
  const rows = Object.entries(PICTURES).flatMap(([name, sources]) =>
    sources.map(
      ({ shows, credit, licence, from, file }) =>
        `| ${name}.webp | ${shows} | ${credit} | ${licence} | ${from}: ${file} |`,
    ),
  );
  return `# Credits for the bundled pictures

Each picture is ${SIDE}×${SIDE} pixels: a square of its source, reduced or at its own size and never enlarged, in
${256 / GREY_STEP} greys. They are lossless WebP, so every decoder gives the same pixels. \
A picture with four rows is a 2×2 mosaic,
listed in reading order. \`scripts/dev/make-bundled.ts\` makes the pictures and this page.

| picture | shows | credit | licence | Debian 12 package and file |
| --- | --- | --- | --- | --- |
${rows.join('\n')}

| package | states the licence in |
| --- | --- |
${Object.entries(PACKAGES)
  .map(([name, [, statedIn]]) => `| ${name} | ${statedIn} |`)
  .join('\n')}
`;
}

async function makeBundled(root: string): Promise<void> {
  const folder = join(PACKAGE_ROOT, 'datasets', 'bundled');
  await mkdir(folder, { recursive: true });
  for (const [name, sources] of Object.entries(PICTURES)) {
    await sharp(await compose(root, sources), { raw: { width: SIDE, height: SIDE, channels: 1 } })
      .webp({ lossless: true, effort: 5 })
      .toFile(join(folder, `${name}.webp`));
  }
  await writeFile(join(folder, 'CREDITS.md'), credits());
}

if (process.argv.length === 3) await makeBundled(process.argv[2]);
else {
  console.error('usage: tsx scripts/dev/make-bundled.ts FOLDER_OF_UNPACKED_PACKAGES');
  process.exitCode = 2;
}
