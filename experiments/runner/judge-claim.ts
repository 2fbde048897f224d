// One claim, judged under its own rule and under each other choice.

import { z } from 'zod';
import { NotMeasured } from '../../results/analysis/estimate.ts';
import type { Measurements } from '../../results/analysis/measurements.ts';
import { disagree, isRobust } from '../../results/analysis/verdicts.ts';
import type { ClaimNote } from '../../results/format/outline.ts';
import {
  type ChoiceRow,
  type ClaimRow,
  defaultClaimId,
  type Outcome,
  SIZES,
  type Size,
  VERDICTS,
} from '../../results/format/rows.ts';
import type { Claim, Judgement } from '../framework/experiment.ts';
import { sizeOf } from '../framework/rules.ts';

export interface JudgedClaim {
  readonly row: ClaimRow;
  readonly note: ClaimNote;
  readonly choices: readonly ChoiceRow[];
}

const NOT_JUDGED: Outcome = { measured: null, low: null, high: null, verdict: 'inconclusive' };

/** Missing data makes the claim inconclusive, as does an `obstacle`. Any other failure is thrown. */
export function judgeClaim(experiment: string, claim: Claim, data: Measurements, obstacle?: string): JudgedClaim {
  const { statement, paperValue, paperRange, rule, unit, settled, kind = 'measurement', source = '' } = claim;
  const id = claim.id ?? defaultClaimId(experiment, statement);
  const row = { experiment, claim: statement, paperValue, id, kind, source };
  const note = { claim: statement, rule, unit, paperRange, settled };
  const judgement = obstacle ? new NotMeasured(obstacle) : unlessMissing(() => claim.judge(data));
  if (judgement instanceof NotMeasured) {
    const finding = `Not judged in this run: ${judgement.message}.`;
    return {
      row: { ...row, ...NOT_JUDGED, robust: null, size: null, cause: 'noise' },
      note: { ...note, finding },
      choices: [],
    };
  }
  const outcome = outcomeOf(judgement);
  if (typeof judgement.finding !== 'string') throw new Error('its judge returned no finding');
  const { ownReading } = claim;
  const choices: ChoiceRow[] = ownReading ? [{ id, choice: ownReading, kind: 'reading', ...outcome }] : [];
  const untried: string[] = [];
  for (const choice of claim.choices ?? []) {
    const other = unlessMissing(() => choice.judge(data));
    if (other instanceof NotMeasured) untried.push(choice.name);
    else choices.push({ id, choice: choice.name, kind: choice.kind ?? 'reading', ...outcomeOf(other) });
  }
  const deciding = ownReading ? choices.filter((choice) => choice.kind === 'reading') : [outcome];
  const verdict = deciding.every((each) => each.verdict === outcome.verdict) ? outcome.verdict : 'inconclusive';
  const doubt = disagree(deciding) ? 'reading' : 'noise';
  const cause = ({ reproduced: null, 'not reproduced': claim.cause ?? 'paper', inconclusive: doubt } as const)[verdict];
  const evidence = verdict === 'reproduced' ? undefined : unlessMissing(() => claim.evidence?.(data));
  return {
    row: {
      ...row,
      ...outcome,
      verdict,
      cause,
      robust: isRobust({ id, verdict }, choices),
      size: sizeIn(claim, judgement),
    },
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

/** The range of a bound or a target is our own tolerance, not a number of the paper's. */
function sizeIn({ kind, paperRange }: Claim, { measured, size }: Judgement): Size | null {
  if (size !== undefined) return size;
  if (!paperRange || kind === 'bound' || kind === 'target' || Number.isNaN(measured.value)) return null;
  return sizeOf(measured, paperRange);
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
  size: z.enum(SIZES).nullish(),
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
