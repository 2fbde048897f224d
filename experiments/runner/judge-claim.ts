// One claim, judged under its own rule and under each other choice.

import { z } from 'zod';
import { NotMeasured } from '../../results/analysis/estimate.ts';
import type { Measurements } from '../../results/analysis/measurements.ts';
import { isRobust } from '../../results/analysis/verdicts.ts';
import type { ClaimNote } from '../../results/format/outline.ts';
import { type ChoiceRow, type ClaimRow, defaultClaimId, type Outcome, VERDICTS } from '../../results/format/rows.ts';
import type { Claim, Judgement } from '../framework/experiment.ts';

export interface JudgedClaim {
  readonly row: ClaimRow;
  readonly note: ClaimNote;
  readonly choices: readonly ChoiceRow[];
}

const NOT_JUDGED: Outcome = { measured: null, low: null, high: null, verdict: 'inconclusive' };

/** Missing data makes the claim inconclusive, as does an `obstacle`. Any other failure is thrown. */
export function judgeClaim(experiment: string, claim: Claim, data: Measurements, obstacle?: string): JudgedClaim {
  const { statement, paperValue, paperRange, rule, unit, kind = 'measurement', source = '' } = claim;
  const id = claim.id ?? defaultClaimId(experiment, statement);
  const row = { experiment, claim: statement, paperValue, id, kind, source };
  const note = { claim: statement, rule, unit, paperRange };
  const judgement = obstacle ? new NotMeasured(obstacle) : unlessMissing(() => claim.judge(data));
  if (judgement instanceof NotMeasured) {
    const finding = `Not judged in this run: ${judgement.message}.`;
    return { row: { ...row, ...NOT_JUDGED, robust: null }, note: { ...note, finding }, choices: [] };
  }
  const outcome = outcomeOf(judgement);
  if (typeof judgement.finding !== 'string') throw new Error('its judge returned no finding');
  const choices: ChoiceRow[] = [];
  const untried: string[] = [];
  for (const choice of claim.choices ?? []) {
    const other = unlessMissing(() => choice.judge(data));
    if (other instanceof NotMeasured) untried.push(choice.name);
    else choices.push({ id, choice: choice.name, ...outcomeOf(other) });
  }
  const evidence = outcome.verdict === 'reproduced' ? undefined : unlessMissing(() => claim.evidence?.(data));
  return {
    row: { ...row, ...outcome, robust: isRobust({ id, ...outcome }, choices) },
    note: {
      ...note,
      finding: judgement.finding,
      evidence: typeof evidence === 'string' ? evidence : undefined,
      tried: choices.map(({ choice }) => choice),
      untried,
    },
    choices,
  };
}

export function unlessMissing<Value>(compute: () => Value): Value | NotMeasured {
  try {
    return compute();
  } catch (error) {
    if (error instanceof NotMeasured) return error;
    throw error;
  }
}

const anyNumber = z.custom<number>((value) => typeof value === 'number', 'expected a number');
const judgementSchema = z.object({
  measured: z.object({ value: anyNumber, low: anyNumber, high: anyNumber }),
  verdict: z.enum(VERDICTS),
});

function outcomeOf(judgement: Pick<Judgement, 'measured' | 'verdict'>): Outcome {
  const { data, error } = judgementSchema.safeParse(judgement);
  if (error) {
    const [{ path, message }] = error.issues;
    throw new Error(`its judge returned a wrong ${path.join('.') || 'value'}: ${message}`);
  }
  const [measured, low, high] = [data.measured.value, data.measured.low, data.measured.high].map((each) =>
    Number.isFinite(each) ? Number(each.toPrecision(6)) : null,
  );
  return { measured, low, high, verdict: data.verdict };
}
