// One figure, table or picture, without the pages.

import { type Results, ResultsError } from '../results/format/results.ts';
import { withBaseline } from './baseline.ts';
import { type ExperimentData, experimentsOf } from './experiment-data.ts';
import { plotOf } from './figures/declared.ts';
import { type Download, drawFigure, type FileContent, pictureDownloads, tableDownloads } from './figures/downloads.ts';
import { pictureSheet } from './figures/picture.ts';
import { gridOf } from './tables/grid.ts';
import { withUniqueIds } from './unique-ids.ts';
import { fileWarnings, fontWarnings } from './warnings.ts';

export interface OneOptions {
  readonly baseline?: string;
  /** Only these series, rows or columns. */
  readonly algorithms?: readonly string[];
  /** In points. */
  readonly width?: number;
  readonly warn?: (message: string) => void;
}

/** An exhibit that the run has numbers for. */
interface Filled {
  readonly algorithms: readonly string[];
  readonly downloads: (options: OneOptions) => Promise<readonly Download[]>;
}

interface Declared {
  readonly kind: 'figure' | 'table' | 'picture';
  readonly id: string;
  readonly number?: string;
  readonly fill: (chosen?: readonly string[]) => Filled | undefined;
}

function declaredIn(measured: ExperimentData): Declared[] {
  const { figures, tables, pictures } = measured.experiment;
  const fillFigure = (figure: (typeof figures)[number], chosen?: readonly string[]): Filled | undefined => {
    const plot = plotOf(figure, { ...measured, chosen });
    if (!plot) return undefined;
    const yardsticks = measured.series.filter(({ label }) =>
      plot.panels.some((each) => each.reference?.label === label),
    );
    return {
      algorithms: [...plot.series, ...yardsticks].map(({ id }) => id),
      downloads: async ({ width, warn }) => {
        const { downloads, undrawable } = await drawFigure(plot, width);
        for (const message of fontWarnings(undrawable)) warn?.(message);
        return downloads;
      },
    };
  };
  const fillTable = (table: (typeof tables)[number], chosen?: readonly string[]): Filled | undefined => {
    const grid = gridOf(table, { ...measured, chosen });
    return grid && { algorithms: grid.algorithms ?? [], downloads: async ({ width }) => tableDownloads(grid, width) };
  };
  return [
    ...figures.map((each): Declared => ({ ...each, kind: 'figure', fill: (chosen) => fillFigure(each, chosen) })),
    ...tables.map((each): Declared => ({ ...each, kind: 'table', fill: (chosen) => fillTable(each, chosen) })),
    ...pictures.map((each): Declared => {
      const downloads: Filled['downloads'] = async ({ width }) => pictureDownloads(pictureSheet(each, width));
      return { id: each.id, kind: 'picture', fill: () => ({ algorithms: [], downloads }) };
    }),
  ];
}

function unknown(wanted: string, all: readonly Declared[]): ResultsError {
  const known = ['figure', 'table', 'picture'].flatMap((kind) => {
    const own = all.filter((each) => each.kind === kind && each.fill());
    const names = own.map(({ id, number }) => (number ? `${id} (or ${number})` : id));
    return names.length > 0 ? `${kind}s: ${names.join(', ')}` : [];
  });
  const fault = all.some(({ id, number }) => [id, number].includes(wanted))
    ? `the run measured nothing that "${wanted}" shows`
    : `there is no figure or table "${wanted}"`;
  return new ResultsError(
    `${fault}; ${known.length > 0 ? `the run has these ${known.join('; ')}` : 'the run has none'}`,
  );
}

/** Its files, by the paths that they have in a whole report. `wanted` is an id, or the number of a paper's table. */
export async function renderOne(
  results: Results,
  wanted: string,
  options: OneOptions = {},
): Promise<Map<string, FileContent>> {
  const all = experimentsOf(withBaseline(withUniqueIds(results), options.baseline)).flatMap(declaredIn);
  const matches = all.filter(({ id, number, fill }) => [id, number].includes(wanted) && fill());
  if (matches.length === 0) throw unknown(wanted, all);
  const files = new Map<string, FileContent>();
  for (const { kind, id, fill } of matches) {
    const known = [...new Set(fill()?.algorithms)];
    const stranger = options.algorithms?.find((algorithm) => !known.includes(algorithm));
    const filled = stranger === undefined ? fill(options.algorithms) : undefined;
    if (!filled) {
      const fault = stranger === undefined ? 'would show nothing measured' : `does not show "${stranger}"`;
      throw new ResultsError(`the ${kind} ${id} ${fault}; its algorithms are: ${known.join(', ') || 'none'}`);
    }
    const downloads = await filled.downloads(options);
    const contents = await Promise.all(downloads.map(([, , content]) => content));
    for (const [index, [, extension]] of downloads.entries()) files.set(`${kind}s/${id}.${extension}`, contents[index]);
  }
  for (const message of fileWarnings(files)) options.warn?.(message);
  return files;
}
