// Warns where a family fixes the variance by the mean, and the data vary far more than that.
import { quote } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { hasTrials } from "../../../families/contract/support";
import { FAMILIES } from "../../../families/registry";
import { chiSquaredTail } from "../../../numerics/special/probability";
import { type Columns, range, scatteredRows, triangular } from "../../../numerics/vectors";
import type { Likelihood } from "../likelihood/likelihood";
import { effectiveDf, type VglmModel } from "../model";

/** Where the family fixes its variance: the position of the parameter that does so, and the families that do not. */
export function fixedVarianceOf({
  definition,
  distribution,
}: Family): { parameter: number; wider: string[] } | undefined {
  const { parameter: fixing, wider } = definition.fixedVariance ?? {};
  const parameter = distribution.parameters.findIndex((each) => each.name === fixing);
  return parameter < 0 ? undefined : { parameter, wider: wider === undefined ? [] : [wider] };
}

/** At this dispersion the true standard errors are √2 times those reported. */
const GROSS = 2;
const SIGNIFICANCE = 1e-4;
/** A large fit is first judged by its deviance and about this many rows. It is read whole if either is suspect. */
const SCREENED_ROWS = 1000;
const SUSPECT = 1.3;

/** One row's share of Pearson's statistic, with `df` as its expectation. */
interface Term {
  df: number;
  pearson: number;
  /** After Farrington (1996): a single event adds nothing, however unlikely it was, so sparse data raise no alarm. */
  adjusted: number;
}

export function overdispersionWarnings(model: VglmModel, likelihood: Likelihood, etas: Columns): string[] {
  const { family, samples, rowCount, totalWeight } = likelihood;
  const { support } = family.distribution;
  const categories = support.kind === "categories" ? support : undefined;
  const measure = termReader(likelihood);
  if (!measure || model.censoring !== "none") return [];
  const fitted = effectiveDf(model) / samples.length;

  return samples.flatMap(({ name, trials }, response) => {
    // Single trials cannot vary more than their probabilities allow.
    if (hasTrials(support) && !trials) return [];
    if (
      rowCount > 2 * SCREENED_ROWS &&
      !(model.deviance > SUSPECT * totalWeight * (categories?.count ?? 1))
    ) {
      const { pearson, df } = totals(likelihood, etas, response, measure, SCREENED_ROWS);
      if (pearson < SUSPECT * df) return [];
    }
    const { pearson, adjusted, df: cells, worst } = totals(likelihood, etas, response, measure, rowCount);
    const df = cells - fitted;
    const dispersion = pearson / df;
    // One wild row is an outlier, so the test must hold without the worst.
    const evidence = Math.max(Math.min(pearson - worst.pearson, adjusted - worst.adjusted), 0);
    if (!(df >= 1 && dispersion > GROSS && chiSquaredTail(evidence, df) < SIGNIFICANCE)) {
      return [];
    }
    const subject = categories ? "The counts vary" : `${quote(name)} varies`;
    return [
      `Overdispersion: ${subject} ${rounded(dispersion)} times as much as ${family.name} allows (Pearson's χ² over its df), ` +
        `so the standard errors should be about ${rounded(Math.sqrt(dispersion))} times as large, and prediction limits are too narrow. ${remedy(family)}`,
    ];
  });
}

const rounded = (value: number): number => Number(value.toPrecision(value < 10 ? 2 : 3));

/** Pearson's χ² of a family with one parameter and one response. */
export function pearsonStatistic(likelihood: Likelihood, etas: Columns): number {
  return totals(likelihood, etas, 0, scoreTerms(likelihood, 0), likelihood.rowCount).pearson;
}

function remedy({ definition }: Family): string {
  const wider = definition.fixedVariance?.wider;
  const quasi = FAMILIES.find((family) => family.quasi?.parent === definition);
  return wider
    ? `Use the family ${wider}${quasi ? ` or ${quasi.name}` : ""}, or add vcov=sandwich to correct the standard errors alone.`
    : "Add vcov=sandwich to correct the standard errors.";
}

/** Weighted sums over `count` rows that are spread through the data, and the largest terms of one unit of weight. */
function totals(
  { samples, state, row: current, rowCount }: Likelihood,
  etas: Columns,
  response: number,
  measure: () => Term,
  count: number,
): Term & { worst: Omit<Term, "df"> } {
  const sample = samples[response];
  const total = { df: 0, pearson: 0, adjusted: 0, worst: { pearson: 0, adjusted: 0 } };
  for (const row of count === rowCount ? range(rowCount) : scatteredRows(rowCount, count)) {
    const weight = sample.weights[row];
    if (weight === 0 || !state.setRow(etas, response * state.parameters.length, row)) continue;
    current.observe(sample, row, state);
    const { df, pearson, adjusted } = measure();
    if (!Number.isFinite(pearson + adjusted)) continue;
    total.df += weight * df;
    total.pearson += weight * pearson;
    total.adjusted += weight * adjusted;
    total.worst.pearson = Math.max(total.worst.pearson, Math.min(weight, 1) * pearson);
    total.worst.adjusted = Math.max(total.worst.adjusted, Math.min(weight, 1) * adjusted);
  }
  return total;
}

/** Measures the row that the likelihood holds. Undefined for a family that is not checked. */
function termReader(likelihood: Likelihood): (() => Term) | undefined {
  const {
    family,
    state,
    row: { observation },
  } = likelihood;
  const { support, mean } = family.distribution;
  if (support.kind === "categories") {
    return () => {
      const term = { df: observation.length - 1, pearson: 0, adjusted: observation.length };
      observation.forEach((count, category) => {
        const expected = state.trials * mean(state.parameters, state, category);
        term.pearson += (count - expected) ** 2 / expected;
        term.adjusted += ((count - expected) ** 2 - count) / expected;
      });
      return term;
    };
  }
  const j = fixedVarianceOf(family)?.parameter;
  return j === undefined ? undefined : scoreTerms(likelihood, j);
}

/** Measures the row by the parameter at position `j`, which fixes its variance. */
function scoreTerms({ family, state, row: { observation } }: Likelihood, j: number): () => Term {
  const { parameters, score, curvature, information } = family.distribution;
  const out = new Float64Array(triangular(parameters.length, 0));
  // Pearson's residual is the score over its standard deviation.
  return () => {
    score(out, observation, state.parameters, state);
    const squared = out[j] ** 2;
    information(out, state.parameters, state);
    const variance = out[triangular(j, j)];
    curvature(out, observation, state.parameters, state);
    return { df: 1, pearson: squared / variance, adjusted: 1 + (squared - out[triangular(j, j)]) / variance };
  };
}
