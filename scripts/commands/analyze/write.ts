// Writes the files of one image, and says what each of them cannot show.

import type { FileHandle } from 'node:fs/promises';
import type { Georeference } from '../../../datasets/images/georeference.ts';
import { printNotice } from '../../terminal/print.ts';
import { COMPONENT_WRITERS } from './component-files.ts';
import { LABEL_WRITERS } from './label-files.ts';
import { withProgress } from './label-image.ts';
import type { Loaded } from './load.ts';
import { MASK_WRITERS } from './mask-files.ts';
import type { Measured } from './measure.ts';
import { extensionOf, isTiff, writeNewFile } from './outputs.ts';
import { PLOTTERS, smallestOutline } from './plot.ts';
import type { Job } from './request.ts';

function lossInImage(path: string, georeference?: Georeference): string | undefined {
  return georeference && !isTiff(path) ? 'cannot hold the georeference; a .tif file does' : undefined;
}

function lossInComponents(path: string, georeference?: Georeference): string | undefined {
  if (!georeference) return undefined;
  if (!georeference.transform) return 'is in pixels, since the georeference is not a regular grid; gdalwarp makes one';
  if (georeference.epsg || extensionOf(path) === '.csv') return undefined;
  return 'names no coordinate system, since the image has no EPSG code; readers will assume WGS 84 unless you assign one';
}

function lossInValues({ runs }: Loaded): string | undefined {
  const hasZero = runs?.image.bitmap.pixels.some((pixel, at) => pixel !== 0 && runs.image.values[at] === 0);
  return hasZero
    ? 'has 0 both for the background and for components of that value; --labels tells them apart'
    : undefined;
}

export async function writeOutputs(loaded: Loaded, measured: Measured, job: Job): Promise<void> {
  const { plot, labels, maskFile, components, progress } = job;
  const { georeference } = loaded.reading;
  const save = async (path: string, write: (file: FileHandle) => Promise<void>, loss?: string): Promise<void> => {
    progress.begin(`writing ${path}`);
    await writeNewFile(path, write);
    progress.erase();
    if (loss) printNotice(`${path} ${loss}`);
  };
  if (plot) {
    const { image, skeleton } = measured;
    progress.begin(`drawing ${plot}`);
    const layers = {
      labels: withProgress(measured.labels(), progress.advance),
      skeleton: skeleton?.visible,
      blocksAreMixed: job.separate,
    };
    const drawn = await PLOTTERS[extensionOf(plot)](image, layers);
    const smallest = smallestOutline(image);
    const loss = `outlines only ${skeleton ? 'squares' : 'blocks'} of ${smallest} pixels and up`;
    await save(plot, (file) => file.writeFile(drawn), smallest > 1 ? loss : undefined);
  }
  if (maskFile) {
    const write = MASK_WRITERS[extensionOf(maskFile)];
    const loss = lossInImage(maskFile, georeference) ?? lossInValues(loaded);
    await save(maskFile, (file) => write(file, loaded, progress.advance), loss);
  }
  if (labels) {
    const [write, image] = [LABEL_WRITERS[extensionOf(labels)], measured.labels()];
    await save(labels, (file) => write(file, image, progress.advance, georeference), lossInImage(labels, georeference));
  }
  if (components) {
    const [write, regions] = [COMPONENT_WRITERS[extensionOf(components)], measured.regions()];
    await save(
      components,
      (file) => write(file, regions, job, georeference),
      lossInComponents(components, georeference),
    );
  }
}
