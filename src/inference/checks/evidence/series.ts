// Each response's residuals, on a scale that is the same for every family.
//
// A response y has the normal score z = Φ⁻¹(F(y)), which is standard normal if the model is right. A count, a category
// or a censored row only places z between two bounds. Its mean and mean square between them then serve in its place,
// so that no check depends on a random draw.
import type { Support } from "../../../families/contract/support";
import type { Outcome } from "../../../models/contract/row-diagnostics";
import { standardNormalCdf, standardNormalDensity } from "../../../numerics/special/probability";
import { type Estimate, isError } from "../../../table/cell";
import { counting, type TrainingRows } from "../../training-rows";

/** "classes" are yes or no and categories, which have a shape to check but no spread or tails. */
export type Scale = "amount" | "count" | "trials" | "classes";

export interface Series {
  label: string;
  /** Its position among the outcomes, and that of its design among the designs. */
  outcome: number;
  equation: number;
  scale: Scale;
  /** The positions in the table of the rows that have this response. The other arrays follow them. */
  rows: number[];
  outcomes: Outcome[];
  /** How many observations each row stands for. */
  weights: Float64Array;
  scores: Float64Array;
  squares: Float64Array;
  /** The bounds of each normal score. A model without a distribution lacks them, and scores its Pearson residuals. */
  bounds?: [lower: number, upper: number][];
}

/** The ends of a step of the cdf are approached this closely, since the outermost are at infinity. */
const NEAR_END = 1e-9;
/** Beyond this normal score a tail probability underflows. */
const FARTHEST = 38;

export function seriesOf(training: TrainingRows): Series[] {
  const { fitted, diagnostics, used } = training;
  const { labels, support, categories, censored } = fitted.outcomes();
  const all = used.map((row) => diagnostics.outcomes(row).map(counting));
  const several = all.some((outcomes) => outcomes.some((outcome) => (outcome?.trials ?? 1) > 1));
  const ordered = support?.kind === "categories" && support.ordered && !several;
  const { quantile, pearson } = diagnostics.residuals;
  const quasi = fitted.likelihood().quasi;
  const hasScores = !quasi && (ordered || (!categories && quantile.labels.length === labels.length));
  const ends = support?.discrete || support?.kind === "mixed" || censored ? [NEAR_END, 1 - NEAR_END] : [0.5];
  const atEnds = (hasScores ? ends : []).map((end) => {
    const uniforms = new Float64Array(quantile.labels.length).fill(end);
    return used.map((row) => quantile.at(row, uniforms));
  });

  const names = ordered ? fitted.likelihood().responses.slice(0, quantile.labels.length) : labels;
  return names.flatMap((label, column): Series[] => {
    const outcome = ordered ? column * support.count : column;
    const kept = all.flatMap((outcomes, i) => (outcomes[outcome] ? [i] : []));
    const outcomes = kept.map((i) => all[i][outcome] as Outcome);
    const bounds = hasScores
      ? kept.map((i, k): [number, number] => {
          const [lower, upper = lower] = atEnds.map((scores) =>
            scoreOf(entry(scores[i], column), outcomes[k]),
          );
          return [lower, upper];
        })
      : undefined;
    const moments =
      bounds?.map(momentsBetween) ??
      outcomes.map(({ value, fitted: mean, weight, trials = 1 }, k) => {
        const score = quasi
          ? Number(entry(pearson.at(used[kept[k]]), column)) * Math.sqrt(1 / quasi.dispersion / weight)
          : (value - Number(mean)) * Math.sqrt(trials);
        return Number.isFinite(score) ? [score, score ** 2] : [0, 0];
      });
    const scores = Float64Array.from(moments, ([mean]) => mean);
    // An exact fit has no residuals to check.
    if (!scores.some((score) => score !== 0 && Math.abs(score) < FARTHEST)) return [];
    return [
      {
        label,
        outcome,
        equation: fitted.designs.indexOf(fitted.designOf(outcome)),
        scale: hasScores || quasi ? scaleOf(support, several) : "classes",
        rows: kept.map((i) => used[i]),
        outcomes,
        weights: Float64Array.from(outcomes, ({ weight }) => weight),
        scores,
        squares: Float64Array.from(moments, ([, square]) => square),
        bounds,
      },
    ];
  });
}

/** One column of a row of residuals, which may be an error as a whole. */
export function entry(values: Estimate[] | Estimate, column: number): Estimate {
  return Array.isArray(values) ? values[column] : values;
}

function scaleOf(support: Support | undefined, severalTrials: boolean): Scale {
  const kind = support?.kind === "joint" ? support.margins[0].support.kind : support?.kind;
  if (kind === "trials") return severalTrials ? "trials" : "classes";
  return kind === "categories" ? "classes" : kind === "count" ? "count" : "amount";
}

function scoreOf(score: Estimate, { value, fitted }: Outcome): number {
  return isError(score) ? FARTHEST * (value < Number(fitted) ? -1 : 1) : score;
}

/** E(z) and E(z²) for a standard normal z that lies between the bounds. */
function momentsBetween([lower, upper]: [number, number]): [mean: number, square: number] {
  const mass =
    lower > 0
      ? standardNormalCdf(-lower) - standardNormalCdf(-upper)
      : standardNormalCdf(upper) - standardNormalCdf(lower);
  if (upper - lower < 1e-4 || !(mass > 1e-290)) {
    return [nearerZero([lower, upper]), nearerZero([lower, upper]) ** 2];
  }
  const [atLower, atUpper] = [standardNormalDensity(lower), standardNormalDensity(upper)];
  return [(atLower - atUpper) / mass, 1 + (lower * atLower - upper * atUpper) / mass];
}

/** The least surprising score between the bounds. */
export function nearerZero([lower, upper]: [number, number]): number {
  return lower > 0 ? lower : Math.min(upper, 0);
}
