// How the operations of the neighbour and labeling tasks are put to a program. docs/programs.md has a table.

import type { Color } from '../../algorithms/core/vocabulary.ts';
import type { Exchange, Subject } from '../framework/task.ts';
import type { ComponentRow } from '../oracles/components.ts';
import { normalizeLabels } from '../oracles/labels.ts';
import { componentsAnswer } from './labeling-answers.ts';
import { encodeBlock, type Queries } from './neighbor-queries.ts';

/** Each query is x, y and direction. Each answer is x, y, size and colour, with size 0 for no node. */
export function blockExchange(name: string, { xs, ys }: Queries, directions?: Uint8Array): Exchange {
  const queries = new Int32Array(3 * xs.length);
  for (let query = 0; query < xs.length; query++) {
    queries[3 * query] = xs[query];
    queries[3 * query + 1] = ys[query];
    queries[3 * query + 2] = directions?.[query] ?? 0;
  }
  return {
    name,
    queries,
    size: directions ? xs.length : 1,
    answerOf(bytes) {
      const words = new Int32Array(bytes);
      const answer = new Int32Array(2 * Math.ceil(words.length / 4));
      for (let at = 0; at < words.length; at += 4) {
        const block = { x: words[at], y: words[at + 1], size: words[at + 2], color: words[at + 3] as Color };
        encodeBlock(block.size === 0 ? undefined : block, answer, at / 4);
      }
      return answer;
    },
  };
}

export const wordsExchange = (name: string): Exchange => ({ name, answerOf: (bytes) => new Int32Array(bytes) });

export const labelsExchange = (name: string): Exchange => ({
  name,
  answerOf(bytes) {
    const labels = new Int32Array(bytes);
    return normalizeLabels(labels, labels);
  },
});

const ROW_FIELDS = 7;

/** The label image, and then a `ComponentRow` of 64-bit floats for each label from 1. */
export function componentsExchange(name: string, { bitmap }: Subject): Exchange {
  return {
    name,
    answerOf(bytes) {
      const labels = new Int32Array(bytes.slice(0, 4 * bitmap.pixels.length));
      const rows = new Float64Array(bytes.slice(labels.byteLength));
      const describe = (label: number): ComponentRow =>
        [...rows.subarray(ROW_FIELDS * (label - 1), ROW_FIELDS * label)] as unknown as ComponentRow;
      return componentsAnswer({ count: Math.ceil(rows.length / ROW_FIELDS), labels, describe });
    },
  };
}
