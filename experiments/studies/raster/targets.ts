// The project's own targets for packed.

import { formatNumber } from '../../../results/analysis/estimate.ts';
import type { Measure, Scope } from '../../../results/format/outline.ts';
import { type ClaimDeclaration, defineClaim } from '../../framework/claim.ts';
import { prose } from '../../framework/prose.ts';
import { speedUp } from '../../framework/rules.ts';
import type { StudyClaim } from '../../framework/study.ts';
import { type Algorithm, type Data, milliseconds, type N, type Operation, shown } from './measures.ts';

type Target = Omit<ClaimDeclaration<N>, 'source'> & { readonly id: string };

export const defineTarget = (target: Target): StudyClaim<N> =>
  defineClaim<N>({
    kind: 'target',
    source: 'docs/findings.md',
    settled: 'This target was set after trials.',
    ...target,
  });

/** The forms of packed, as a choice names them. */
const FORMS = {
  packed: 'a label image that packed reserved in WebAssembly memory',
  'packed-copying': 'an ordinary Int32Array as the label image',
  'packed-scalar': 'packed in TypeScript, without SIMD like its rival',
} as const;
type Form = keyof typeof FORMS;

interface SpeedTarget {
  readonly id: string;
  /** `times` is the bound in words. */
  statement(times: string): string;
  readonly min: number;
  /** The first is judged, and the others are choices. */
  readonly forms: readonly [Form, ...Form[]];
  readonly rival: Algorithm;
  readonly operations: readonly [Operation, ...Operation[]];
  readonly scope: Scope<N> & { readonly level: number };
  /** True if each image must reach the bound, and not only their geometric mean. */
  readonly onEachImage?: boolean;
  /** Further choices. */
  readonly beyond?: Target['beyond'];
}

/** A target of the form "so many times as fast as a rival". */
export function speedTarget(target: SpeedTarget): StudyClaim<N> {
  const { id, statement, min, forms, rival, operations, scope, onEachImage, beyond } = target;
  const [own, ...others] = forms;
  const gains = (form: Form): Measure<N>[] => operations.map((operation) => speedUp(form, rival, operation));
  const measureOf = (form: Form): Target['measure'] =>
    onEachImage ? (data) => gains(form).flatMap((gain) => data.points(gain, scope)) : gains(form);
  const ms = (data: Data, algorithm: Algorithm): string => shown(data, algorithm, milliseconds(operations[0]), scope);
  return defineTarget({
    id,
    statement: statement(`${min} times as fast`),
    unit: '× as fast',
    measure: measureOf(own),
    scope,
    bounds: { min },
    ...(onEachImage && {
      quantity: prose`On each of the ${scope.dataset} images at level ${scope.level}, the time of ${rival} in
        ${operations.join(' and ')} divided by that of ${own}`,
    }),
    finding(amount, data) {
      const points = gains(own).flatMap((gain) => data.points(gain, scope));
      const [worst, best] = [0, -1].map((end) => points.toSorted((a, b) => a.value - b.value).at(end) ?? points[0]);
      const range = [worst, best].map(({ value, image }) => `${formatNumber(value)}× on ${image}`).join(' to ');
      const where = onEachImage ? ' on the image that decides' : '';
      return `${own} is ${amount} as fast as ${rival}${where}.${points.length > 1 ? ` The gain runs from ${range}.` : ''}`;
    },
    evidence: (data) =>
      `In ${operations[0]}, ${rival} takes ${ms(data, rival)} ms an image and ${own} ${ms(data, own)} ms.`,
    beyond: { ...Object.fromEntries(others.map((form) => [FORMS[form], { measure: measureOf(form) }])), ...beyond },
  });
}
