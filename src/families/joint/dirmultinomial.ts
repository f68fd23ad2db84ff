// A multinomial whose probabilities vary from row to row as a Dirichlet variable. With θ = phi / (1 - phi) and R as in
// betabinomial.ts, f(y) is the multinomial coefficient times Π R(p, y) / R(1, n). Each count is beta-binomial.
import { logRisingProduct, risingDerivatives } from "../../numerics/special/rising-products";
import { addScaled, dot, range, sum } from "../../numerics/vectors";
import { logMultinomial } from "../categorical/categorical";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import { expectation } from "../contract/expectation";
import { SEPARATION } from "../contract/limits";
import { remembered } from "../contract/numerical-defaults";
import type { Context, Quantity, Values } from "../contract/row";
import { POSITIVE } from "../contract/support";
import { betaBinomial, trialCorrelation } from "../proportions/betabinomial";
import { requireTrials } from "../wrappers/point-mass";
import { drawCounts, drawShares } from "./draws";
import { areCounts, jointly, marginOf, SOME_COLUMNS, sumWithout } from "./margins";

function overdispersed(labels: readonly string[]): Distribution {
  const last = labels.length - 1;
  const ratiosOf = (parameters: Values): number[] => [...parameters.slice(0, last), 1];
  const sharesOf = (parameters: Values): number[] =>
    ratiosOf(parameters).map((ratio, _, all) => ratio / sum(all));
  const thetaOf = (parameters: Values, { complements }: Context): number =>
    parameters[last] / complements[last];
  const marginal = (k: number, parameters: Values, { complements }: Context): [Values, Values] => {
    const shares = sharesOf(parameters);
    return [
      [shares[k], parameters[last]],
      [sumWithout(shares, last + 1, k), complements[last]],
    ];
  };
  const observed = (y: Values, parameters: Values, context: Context): number[][] =>
    sharesOf(parameters).map((share, k) => risingDerivatives(share, thetaOf(parameters, context), y[k]));

  /** The chain rule, from each category's `risingDerivatives`, or their expectations. ∂p[k]/∂ratio[j] = p[last] · (δ - p[k]). */
  function chained(
    terms: readonly ArrayLike<number>[],
    parameters: Values,
    context: Context,
  ): { score: number[]; curvature: number[] } {
    const [p, free] = [sharesOf(parameters), context.complements[last]];
    const all = risingDerivatives(1, thetaOf(parameters, context), context.trials);
    const total = (order: number, power: number): number =>
      sum(terms.map((term, k) => term[order] * p[k] ** power));
    const [slope, shareCurvature, crossCurvature, alongTheta] = [
      total(0, 1),
      total(2, 2),
      total(3, 1),
      total(1, 0) - all[1],
    ];
    const centredScore = (j: number): number => terms[j][0] - slope - terms[j][2] * p[j];
    return {
      score: [...range(last).map((j) => p[last] * (terms[j][0] - slope)), alongTheta / free ** 2],
      curvature: [
        ...range(last).flatMap((j) =>
          range(j + 1).map(
            (k) =>
              p[last] ** 2 *
              (Number(j === k) * terms[j][2] + shareCurvature + centredScore(j) + centredScore(k)),
          ),
        ),
        ...range(last).map((j) => (p[last] * (terms[j][3] - crossCurvature)) / free ** 2),
        (total(4, 0) - all[4]) / free ** 4 - (2 * alongTheta) / free ** 3,
      ],
    };
  }

  const expected = (k: number, parameters: Values, context: Context): Float64Array => {
    const [values, complements] = marginal(k, parameters, context);
    return expectation(betaBinomial, values, { complements, trials: context.trials }, 5, (totals, y, mass) =>
      addScaled(
        totals,
        mass,
        Float64Array.from(risingDerivatives(values[0], thetaOf(parameters, context), y)),
      ),
    );
  };
  return jointly(
    {
      parameters: [
        ...range(last).map((j) => ({
          name: `prob[,${j + 1}]/prob[,${last + 1}]`,
          ratio: true,
          vgam: { linkArgument: "" },
          domain: POSITIVE,
          link: "loglink" as const,
          boundary: { low: SEPARATION, high: SEPARATION },
        })),
        trialCorrelation("phi", "multinomial"),
      ],
      starts(sample) {
        requireTrials(betaBinomial, sample, "there is no correlation between trials to estimate");
        const totals = sample.columns.map((column) => dot(column, sample.weights) + 0.01);
        return [0.1, 1e-3].map((phi) => [...range(last).map((j) => totals[j] / totals[last]), phi]);
      },
      logDensity(y, parameters, context) {
        const [shares, theta] = [sharesOf(parameters), thetaOf(parameters, context)];
        const mixing =
          sum(shares.map((share, k) => logRisingProduct(share, theta, y[k]))) -
          logRisingProduct(1, theta, context.trials);
        return logMultinomial(y, context.trials, shares) + mixing;
      },
      score: (out, y, parameters, context) =>
        out.set(chained(observed(y, parameters, context), parameters, context).score),
      curvature: (out, y, parameters, context) =>
        out.set(chained(observed(y, parameters, context), parameters, context).curvature),
      information: remembered((out, parameters, context) =>
        out.set(
          chained(
            labels.map((_, k) => expected(k, parameters, context)),
            parameters,
            context,
          ).curvature,
        ),
      ),
      reporting: {
        derived: Object.fromEntries(
          labels.map((name, k): [string, Quantity] => [name, (parameters) => sharesOf(parameters)[k]]),
        ),
      },
    },
    {
      labels,
      accepts: (columns) => columns >= 2,
      draw(uniforms, parameters, context) {
        const [shares, theta] = [sharesOf(parameters), thetaOf(parameters, context)];
        const drawn =
          theta > 1e-9
            ? drawShares(
                shares.map((share) => share / theta),
                uniforms,
              )
            : shares;
        return drawCounts(drawn, context.trials, uniforms.slice(labels.length));
      },
      observe: (row) => (areCounts(row) ? row : undefined),
      margins: labels.map((name, k) =>
        marginOf(betaBinomial, name, k, (parameters, context) => marginal(k, parameters, context)),
      ),
    },
    "two or more columns of counts, one for each category",
  );
}

export const dirmultinomial: FamilyDefinition = {
  name: "dirmultinomial",
  summary: "Dirichlet-multinomial: counts by category that vary more than a multinomial allows.",
  create: (_, names = SOME_COLUMNS) => overdispersed(names),
};
