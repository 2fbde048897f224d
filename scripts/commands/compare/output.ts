import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { escapeMarkdown } from '../../../reports/text.ts';
import type { BenchmarkEntry } from '../../../results/analysis/action-benchmark.ts';
import { onFile, writeAtomically } from '../../../results/store/files.ts';
import { formatTable, oneLine, print } from '../../terminal/print.ts';
import type { Findings, FindingTable } from './findings.ts';

/** A pull request's comment holds 65,536 characters. The terminal shows every operation that gates. */
const MARKDOWN_ROWS = 60;
/** After a failure the details must not push its cause off the screen. */
const SECONDARY_TERMINAL_ROWS = { passed: 40, failed: 5 };

function limited({ rows }: FindingTable, limit: number): { shown: FindingTable['rows']; rest: string[] } {
  return { shown: rows.slice(0, limit), rest: rows.length > limit ? [`… and ${rows.length - limit} more`] : [] };
}

function markdownTable(table: FindingTable): string {
  const { title, header, textColumns, secondary, rows } = table;
  const line = (cells: readonly string[]): string => `| ${cells.join(' | ')} |`;
  const { shown, rest } = limited(table, MARKDOWN_ROWS);
  const rule = line(header.map((_, column) => (column < textColumns ? '---' : '--:')));
  const grid = [line(header), rule, ...shown.map((row) => line(row.map(escapeMarkdown)))].join('\n');
  const body = [grid, ...rest].join('\n\n');
  return secondary
    ? `<details><summary>${title} (${rows.length})</summary>\n\n${body}\n\n</details>`
    : `### ${title}\n\n${body}`;
}

function markdown({ passed, headline, caveats, tables }: Findings): string {
  const heading = `## quadbench: ${passed ? 'passed' : 'failed'}`;
  return `${[heading, ...[headline, ...caveats].map(escapeMarkdown), ...tables.map(markdownTable)].join('\n\n')}\n`;
}

/** Prints the findings, writes summary.md, counts.json and times.json, and returns the exit code. */
export function publish(
  all: Findings,
  folder: string,
  entries: Record<'counts' | 'times', readonly BenchmarkEntry[]>,
): number {
  const findings = { ...all, tables: all.tables.filter(({ rows }) => rows.length > 0) };
  const detailRows = SECONDARY_TERMINAL_ROWS[findings.passed ? 'passed' : 'failed'];
  for (const table of findings.tables) {
    const { shown, rest } = limited(table, table.secondary ? detailRows : Infinity);
    print([table.title, formatTable([table.header, ...shown], table.textColumns), ...rest, ''].join('\n'));
  }
  for (const line of [...findings.caveats, findings.headline]) print(oneLine(line));
  onFile('make the folder', folder, () => mkdirSync(folder, { recursive: true }));
  writeAtomically(join(folder, 'summary.md'), markdown(findings));
  for (const [name, list] of Object.entries(entries)) {
    const path = join(folder, `${name}.json`);
    // github-action-benchmark refuses an empty list, and must not find an earlier comparison's.
    if (list.length === 0) onFile('remove', path, () => rmSync(path, { force: true }));
    else writeAtomically(path, `${JSON.stringify(list, null, 1)}\n`);
  }
  print(`Summary: ${join(folder, 'summary.md')}`);
  return findings.passed ? 0 : 1;
}
