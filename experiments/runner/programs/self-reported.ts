// The phases and counts that a program reports of itself. Nothing checks them, so their names and tables say so.

import { median } from '../../../results/analysis/statistics.ts';
import type { Column, Table } from '../../../results/format/exhibits.ts';
import type { Row } from '../../../results/format/rows.ts';
import type { Metrics } from '../../framework/task.ts';

export const SELF_REPORTED = 'self:';

/** Each metric's median over the reports that have it. */
export function medianOfReports(
  reports: readonly Metrics[],
): { metric: string; unit: string; value: number; samples: number }[] {
  const names = new Set(reports.flatMap((report) => Object.keys(report)));
  return [...names].map((metric) => {
    const said = reports.flatMap((report) => report[metric] ?? []);
    return { metric, unit: said[0].unit, value: median(said.map(({ value }) => value)), samples: said.length };
  });
}

/** Phases below this many nanoseconds are shown in nanoseconds. */
const SHORT_PHASE = 1e5;

/** A table for each dataset on which some program reported. `rows` are one experiment's. */
export function selfReportedTables(rows: readonly Row[]): Table[] {
  const reported = rows.filter(({ metric }) => metric.startsWith(SELF_REPORTED));
  return [...new Set(reported.map(({ dataset }) => dataset))].map((dataset) => {
    const own = reported.filter((row) => row.dataset === dataset);
    const isLong = own.some(({ unit, value }) => unit === 'ns' && value >= SHORT_PHASE);
    const columnOf = ({ operation, metric, unit }: Row): Column => ({
      group: operation,
      title: `${metric.slice(SELF_REPORTED.length)}${unit === 'ns' ? ` (${isLong ? 'ms' : 'ns'})` : ''}`,
      measure: { operation, metric, aggregate: 'mean', ...(unit === 'ns' && isLong && { scale: 1e-6 }) },
    });
    const kinds = [...new Map(own.map((row) => [`${row.operation} ${row.metric}`, row])).values()];
    const operations = [...new Set(own.map(({ operation }) => operation))];
    return {
      id: `${own[0].experiment}-self-reported-${dataset}`.slice(0, 80),
      title: 'Self-reported phases and counts',
      caption: 'Arithmetic means over the images. The programs report these themselves, and nothing checks them.',
      scope: { dataset, level: 'highest' },
      rows: 'algorithm',
      columns: operations.flatMap((operation) => kinds.filter((row) => row.operation === operation).map(columnOf)),
    };
  });
}
