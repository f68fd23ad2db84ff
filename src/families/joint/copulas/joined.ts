// Two continuous families joined by a copula c: f(y1, y2) = f1(y1) · f2(y2) · c(a, b), where a and b are the normal
// scores of y1 and y2 in their own margins.
import { independentVariables, type Jet } from "../../../numerics/autodiff/jet";
import { rememberLast } from "../../../numerics/remember";
import { standardNormalCdf, standardNormalQuantile } from "../../../numerics/special/probability";
import { clamp, sum, triangular } from "../../../numerics/vectors";
import type { Distribution } from "../../contract/distribution";
import { remembered } from "../../contract/numerical-defaults";
import type { Context, Quantity, Values } from "../../contract/row";
import { admits } from "../../contract/support";
import { independent } from "../independent";
import { jointly } from "../margins";
import { type Copula, insideUnit, integratedTau, normalGrid, SCORE_STEP, SCORES } from "./copula";
import { normalScores, type Score } from "./normal-scores";
import { lagrangeShares, tabulated } from "./tabulated";

/** The margins' slopes are known at `SCORES`, and are interpolated through so many of those. */
const STENCIL = 6;

/** One point of the rule for the information. The second margin's slopes there are `shares` of those from `from` on. */
interface Node {
  position: number;
  weight: number;
  from: number;
  shares: number[];
  jet: Jet;
}

export function joined(
  copula: Copula,
  parts: readonly Distribution[],
  names: readonly string[],
): Distribution {
  const labels = names.slice(0, 2);
  const { firsts, rowOf, margins, ...apart } = independent(parts, labels);
  const scoreOf = parts.map(normalScores);
  const strengthOf = (parameters: Values): number[] => parameters.slice(firsts[2]);
  const [plain, once, twice] = ([0, 1, 2] as const).map((order) => {
    const variables = independentVariables(2 + copula.parameters.length, order);
    return (values: Values): Jet => {
      const [a, b, ...own] = variables(values);
      return copula.logDensity(a, b, own);
    };
  });
  const scoresAt = (y: Values, parameters: Values, context: Context, differentiate?: boolean): Score[] =>
    scoreOf.map((of, k) => of(y[k], rowOf(k, parameters, context), differentiate));
  const inputsOf = (scores: Score[], parameters: Values): Values => [
    ...scores.map(({ value }) => value),
    ...strengthOf(parameters),
  ];
  /** Which input of the copula each parameter moves. Its own parameters move theirs with a slope of 1. */
  const moved = [
    ...parts.flatMap(({ parameters }, k) => parameters.map(() => k)),
    ...copula.parameters.map((_, j) => 2 + j),
  ];
  const units = copula.parameters.map(() => 1);
  const subtractHessian = (out: Float64Array, weight: number, { hessian }: Jet, slopes: Values): void => {
    for (let j = 0, entry = 0; j < moved.length; j++) {
      for (let k = 0; k <= j; k++) {
        out[entry++] -= weight * hessian[triangular(moved[j], moved[k])] * slopes[j] * slopes[k];
      }
    }
  };
  const [strength] = copula.parameters;
  const taus = strength && tabulated(strength, (value) => integratedTau(copula, [value]));
  const tau: Quantity = (parameters) =>
    copula.tau?.(strengthOf(parameters)) ??
    sum(taus(parameters[firsts[2]]).map(([share, value]) => share * value));
  const nodesAt = (own: Values): Node[] =>
    normalGrid().map(({ a, w, position, weight }) => {
      const b = copula.second(a, w, own);
      const place = clamp((b - SCORES[0]) / SCORE_STEP, 0, SCORES.length - 1);
      const from = clamp(Math.floor(place) - 2, 0, SCORES.length - STENCIL);
      return {
        position,
        weight,
        from,
        shares: lagrangeShares(place - from, STENCIL),
        jet: twice([a, b, ...own]),
      };
    });
  // Only the t copula has a second parameter, and a copula of set strength has none.
  const rulesAt = rememberLast((df): ((value: number) => [share: number, nodes: Node[]][]) => {
    if (strength) return tabulated(strength, (value) => nodesAt([value, df]));
    const nodes = nodesAt([]);
    return () => [[1, nodes]];
  });
  const irregular = parts.map(({ boundary }) => boundary?.irregular);

  return jointly(
    {
      parameters: [...apart.parameters, ...copula.parameters],
      tied: apart.tied,
      starts: (sample) =>
        apart.starts(sample).flatMap((start) => copula.starts.map((own) => [...start, ...own])),
      logDensity: (y, parameters, context) =>
        apart.logDensity(y, parameters, context) +
        plain(inputsOf(scoresAt(y, parameters, context), parameters)).value,
      score(out, y, parameters, context) {
        const scores = scoresAt(y, parameters, context, true);
        const { gradient } = once(inputsOf(scores, parameters));
        apart.score(out, y, parameters, context);
        [...scores[0].gradient, ...scores[1].gradient, ...units].forEach(
          (slope, j) => (out[j] += gradient[moved[j]] * slope),
        );
      },
      curvature(out, y, parameters, context) {
        const scores = scoresAt(y, parameters, context, true);
        const jet = twice(inputsOf(scores, parameters));
        apart.curvature(out, y, parameters, context);
        subtractHessian(out, 1, jet, [...scores[0].gradient, ...scores[1].gradient, ...units]);
        scores.forEach(({ gradient, hessian }, k) => {
          for (let j = 0, entry = 0; j < gradient.length; j++) {
            for (let l = 0; l <= j; l++) {
              out[triangular(firsts[k] + j, firsts[k] + l)] -= jet.gradient[k] * hessian[entry++];
            }
          }
        });
      },
      // Given one score, the copula's slope in it has a mean of 0, so the scores' own second derivatives drop out.
      information: remembered((out, parameters, context) => {
        const [first, second] = parts.map(({ quantile }, k) => {
          const row = rowOf(k, parameters, context);
          return SCORES.map((z) =>
            scoreOf[k](quantile(standardNormalCdf(z), ...row), row, true).gradient.map((slope) =>
              Number.isFinite(slope) ? slope : 0,
            ),
          );
        });
        apart.information(out, parameters, context);
        const slopes = moved.map(() => 1);
        const [value, df = 0] = strengthOf(parameters);
        for (const [part, nodes] of rulesAt(df)(value)) {
          for (const { position, weight, from, shares, jet } of nodes) {
            first[position].forEach((slope, j) => (slopes[j] = slope));
            for (let j = 0; j < second[0].length; j++) {
              slopes[firsts[1] + j] = shares.reduce(
                (total, share, k) => total + share * second[from + k][j],
                0,
              );
            }
            subtractHessian(out, part * weight, jet, slopes);
          }
        }
      }),
      boundary: {
        ifFailed:
          "Fit each response on its own first, to see that its family suits it. Then try another copula.",
        irregular: irregular.some(Boolean)
          ? {
              at: (parameters, context) =>
                irregular.some((own, k) => own?.at(...rowOf(k, parameters, context))),
              advice: irregular.find(Boolean)?.advice ?? "",
            }
          : undefined,
      },
      numerics: { differenced: true, integratesInformation: true },
      reporting: {
        meanNeeds: parts.map(({ reporting }) => reporting?.meanNeeds).find(Boolean),
        ...(units.length > 0 && {
          derived: { tau },
          kendall: ["tau"],
        }),
      },
    },
    {
      labels,
      margins,
      accepts: (columns) => columns === 2,
      // A value at a closed end has a rank of 0, where a copula has no density.
      observe: (row) =>
        parts.every(({ support }, k) => admits(support, row[k]) && !support.range.includes(row[k]))
          ? row
          : undefined,
      draw([u, level], parameters, context) {
        const b = copula.second(
          standardNormalQuantile(u),
          standardNormalQuantile(level),
          strengthOf(parameters),
        );
        return [u, insideUnit(standardNormalCdf(b))].map((rank, k) =>
          margins[k].quantile(rank, parameters, context),
        );
      },
      allWithin(level, parameters) {
        const [low, high, own] = [(1 - level) / 2, (1 + level) / 2, strengthOf(parameters)];
        return copula.cdf(high, high, own) - 2 * copula.cdf(low, high, own) + copula.cdf(low, low, own);
      },
    },
    `two columns of ${[...new Set(parts.map(({ support }) => openDescription(support)))].join(", then ")}`,
  );
}

function openDescription({ range: [lower, upper], description }: Distribution["support"]): string {
  return lower > -Infinity && upper === Infinity ? `numbers above ${lower}` : description;
}
