// Families for two or three yes or no outcomes: the bivariate probit, the log-linear models, and two stages.
import type { Jet } from "../../../numerics/autodiff/jet";
import { composed, log, logSumExp, qnorm } from "../../../numerics/autodiff/jet-functions";
import { bivariateNormalCdf } from "../../../numerics/special/bivariate";
import { standardNormalCdf, standardNormalDensity } from "../../../numerics/special/probability";
import { range } from "../../../numerics/vectors";
import type { FamilyDefinition } from "../../contract/definition";
import { SEPARATION } from "../../contract/limits";
import { roundCount } from "../../contract/row";
import { REAL } from "../../contract/support";
import { linkGiven } from "../../links/read-link";
import { CORRELATION } from "../copulas/elliptical";
import { areCounts, SOME_COLUMNS } from "../margins";
import { binaryLayout, chanceNamed, EMPTY_CELL } from "./binary-layout";
import { inCells } from "./cells";

/** The logarithm of the standard bivariate normal cdf. */
function logOrthant(inputs: Jet[]): Jet {
  const [x, y, rho] = inputs.map(({ value }) => value);
  const free = (1 - rho) * (1 + rho);
  const [root, chance] = [Math.sqrt(free), bivariateNormalCdf(x, y, rho)];
  const [restX, restY] = [(x - rho * y) / root, (y - rho * x) / root];
  const density = (standardNormalDensity(x) * standardNormalDensity(restY)) / root / chance;
  const alongX = (standardNormalDensity(x) * standardNormalCdf(restY)) / chance;
  const alongY = (standardNormalDensity(y) * standardNormalCdf(restX)) / chance;
  const hessian = [
    ...[-x * alongX - rho * density],
    ...[density, -y * alongY - rho * density],
    ...[-restX / root, -restY / root, (rho + restX * restY) / free].map((factor) => factor * density),
  ];
  return log(composed(inputs, 1, [alongX, alongY, density], hessian)).plus(Math.log(chance));
}

/** Each outcome is a yes where its own normal variable is low enough, and rho is the correlation of those. */
const binom2Rho: FamilyDefinition = {
  name: "binom2.rho",
  summary: "Bivariate probit: two yes or no outcomes, with the correlation of the tendencies behind them.",
  arguments: ["lmu", "exchangeable"],
  create(settings, names = SOME_COLUMNS) {
    const link = linkGiven(settings, "lmu") ?? "probitlink";
    return inCells({
      ...binaryLayout(2, names),
      marginal: true,
      parameters: [
        ...["mu1", "mu2"].map((name) => chanceNamed(name, link)),
        { ...CORRELATION, interceptOnly: true, boundary: { low: EMPTY_CELL, high: EMPTY_CELL } },
      ],
      tied: settings.flag("exchangeable") ? [[0, 1]] : [],
      // The cosine is Pearson's approximation to the tetrachoric correlation.
      starts: ([none, second, first, all]) =>
        [Math.cos(Math.PI / (1 + Math.sqrt((none * all) / (first * second)))), 0].map((rho) => [
          first + all,
          second + all,
          rho,
        ]),
      logCell([first, second, rho], { complements }) {
        const [x, y] = [first, second].map((mu, j) =>
          mu.value < 0.5 ? qnorm(mu) : qnorm(complements[j]).negated(),
        );
        return (cell) => {
          const [a, b] = [cell & 2 ? 1 : -1, cell & 1 ? 1 : -1];
          return logOrthant([x.times(a), y.times(b), rho.times(a * b)]);
        };
      },
    });
  },
};

/** A cell's probability is in proportion to exp(Σ u), over the outcomes and the pairs of outcomes that are yes in it. */
function loglinear(count: 2 | 3, effects: readonly string[]): FamilyDefinition {
  return {
    name: `loglinb${count}`,
    summary: `Log-linear: ${count === 2 ? "two" : "three"} yes or no outcomes, with the log-odds of each given the rest, and log odds ratios between pairs.`,
    arguments: ["exchangeable"],
    create(settings, names = SOME_COLUMNS) {
      const layout = binaryLayout(count, names);
      const positions = range(effects.length);
      return inCells({
        ...layout,
        parameters: effects.map((effect, j) => {
          const limit = j < count ? SEPARATION : EMPTY_CELL;
          return {
            name: `u${effect}`,
            domain: REAL,
            link: "identitylink",
            interceptOnly: j >= count,
            boundary: { low: limit, high: limit, decay: 1 },
            vgam: { linkArgument: "" },
          };
        }),
        tied: settings.flag("exchangeable") ? [positions.slice(0, count), positions.slice(count)] : [],
        starts: (shares) => [
          positions.map((j) => (j < count ? Math.log(shares[1 << (count - 1 - j)] / shares[0]) : 0)),
        ],
        logCell(u) {
          const logs = layout.labels.map((label) =>
            u
              .filter((_, j) => [...effects[j]].every((outcome) => label[Number(outcome) - 1] === "1"))
              .reduce((total, each) => total.plus(each), u[0].compose(0, 0, 0)),
          );
          const whole = logs.reduce(logSumExp);
          return (cell) => logs[cell].minus(whole);
        },
      });
    },
  };
}

/** The second outcome can be a yes only where the first is. */
const seq2binomial: FamilyDefinition = {
  name: "seq2binomial",
  summary:
    "Two stages: the share of trials that pass the first, and the share of those that pass the second.",
  create: (_, [first, second] = SOME_COLUMNS) =>
    inCells({
      labels: ["00", "10", "11"],
      description: "two columns of proportions that give whole counts, with the trials as weights",
      outOfWeights: true,
      accepts: (columns) => columns === 2,
      observe([p, q], trials) {
        const counts = [1 - p, p * (1 - q), p * q].map((share) => roundCount(share * trials));
        return areCounts(counts) ? counts : undefined;
      },
      margins: [
        [first, (cell) => cell > 0],
        [`${first} and ${second}`, (cell) => cell > 1],
      ],
      parameters: [chanceNamed("prob1"), chanceNamed("prob2")],
      starts: ([none, one, two]) => [[1 - none, two / (one + two)]],
      logCell:
        ([p, q], { complements: [notP, notQ] }) =>
        (cell) =>
          log(cell === 0 ? notP : p.times(cell === 1 ? notQ : q)),
    }),
};

export const BINARY_FAMILIES: readonly FamilyDefinition[] = [
  binom2Rho,
  loglinear(2, ["1", "2", "12"]),
  loglinear(3, ["1", "2", "3", "12", "13", "23"]),
  seq2binomial,
];
