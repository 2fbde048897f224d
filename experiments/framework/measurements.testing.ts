import { Measurements } from '../../results/analysis/measurements.ts';
import type { Row } from '../../results/format/rows.ts';

/** Names such as `qtlcld neighbor time`, each with its value or a function of the level. */
export type Series = Record<string, number | ((level: number) => number)>;

export function rowsOf(dataset: string, levels: readonly number[], series: Series, image = 'one'): Row[] {
  return Object.entries(series).flatMap(([name, given]) => {
    const [algorithm, operation, metric] = name.split(' ');
    const fixed = { experiment: '', dataset, image, algorithm, operation, metric, unit: '' };
    return levels.map((level): Row => {
      const value = typeof given === 'number' ? given : given(level);
      return { ...fixed, level, value, low: null, high: null, samples: 1 };
    });
  });
}

export function measurements(dataset: string, levels: readonly number[], series: Series): Measurements {
  return new Measurements(rowsOf(dataset, levels, series), []);
}
