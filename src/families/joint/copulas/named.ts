// VGAM's named families that are a copula with set margins.
import { LOG_ROOT_TWO_PI } from "../../../numerics/special/elementary";
import { standardNormalQuantile } from "../../../numerics/special/probability";
import { clamp, range } from "../../../numerics/vectors";
import { derivativesOf } from "../../builders/differentiated";
import { rearranged } from "../../builders/reparameterised";
import { waitingTime } from "../../continuous/lifetimes/exponential";
import { standardLogistic } from "../../continuous/real/logistic";
import { standardT, studentT } from "../../continuous/real/student";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import type { Parameter } from "../../contract/parameter";
import { between, type Joint, POSITIVE } from "../../contract/support";
import { linkGiven } from "../../links/read-link";
import { independent } from "../independent";
import { jointly, marginOf, SOME_COLUMNS } from "../margins";
import { amh, fgm, plackett } from "./algebraic";
import { clayton, FRANK_STARTS, frankWith } from "./archimedean";
import type { Copula } from "./copula";
import { CORRELATION, gaussian, logBivariateT, secondT, student } from "./elliptical";
import { joined } from "./joined";

const unitExponential = rearranged(waitingTime, [], { rate: 1 });
const uniform: Distribution = {
  ...unitExponential,
  support: between(0, 1),
  logDensity: () => 0,
  mean: () => 0.5,
  cdf: (y) => clamp(y, 0, 1),
  survival: (y) => clamp(1 - y, 0, 1),
  quantile: (probability) => probability,
};

/** As in VGAM, further columns are further pairs, independent of the first and with parameters of their own. */
function inPairs(pairOf: (names: readonly string[]) => Distribution, names: readonly string[]): Distribution {
  const pairs = range(names.length >> 1).map((k) => pairOf(names.slice(2 * k, 2 * k + 2)));
  const supports = pairs.map(({ support }) => support as Joint);
  const accepts = (columns: number): boolean => columns % 2 === 0;
  if (pairs.length === 1) return { ...pairs[0], support: { ...supports[0], accepts } };
  const { rowOf, restated, margins, parameters, ...own } = independent(pairs, names);
  const { boundary, numerics, reporting } = pairs[0];
  const derived = pairs.flatMap((pair, k) =>
    Object.entries(pair.reporting?.derived ?? {}).map(
      ([name, quantity]) => [name + (k + 1), restated(k, quantity)] as const,
    ),
  );
  return jointly(
    {
      ...own,
      parameters: parameters.map((parameter, j) =>
        amended(parameter, {
          name: parameter.name + (1 + Math.floor((j * pairs.length) / parameters.length)),
          vgam: { linkArgument: parameter.vgam?.linkArgument ?? `l${parameter.name}` },
        }),
      ),
      boundary,
      numerics,
      reporting: {
        ...reporting,
        derived: Object.fromEntries(derived),
        kendall: derived.map(([name]) => name),
      },
    },
    {
      labels: names,
      margins,
      accepts,
      observe: (row) =>
        supports.every(({ observe }, k) => observe(row.slice(2 * k, 2 * k + 2), 1)) ? row : undefined,
      draw: (uniforms, values, context) =>
        supports.flatMap(({ draw }, k) => draw(uniforms.slice(2 * k), ...rowOf(k, values, context))),
    },
    supports[0].description,
  );
}

function named(
  name: string,
  title: string,
  copula: Copula,
  strength: Partial<Parameter>,
  margin = uniform,
): FamilyDefinition {
  const renamed = { ...copula, parameters: [{ ...copula.parameters[0], ...strength }] };
  return {
    name,
    summary: `${title}: the dependence of two ${margin === uniform ? "ranks between 0 and 1" : "waiting times with a mean of 1"}.`,
    create: (_, names = SOME_COLUMNS) => inPairs((pair) => joined(renamed, [margin, margin], pair), names),
  };
}

const APAR = { name: "apar" };
/** VGAM's parameter for Frank's copula is exp(-θ). */
const frank = frankWith(
  { ...APAR, domain: POSITIVE, link: "loglink", inLogs: true },
  -1,
  FRANK_STARTS.map(Math.exp),
);

const bilogistic: FamilyDefinition = {
  name: "bilogistic",
  summary: "Gumbel's bivariate logistic: two measurements with a set dependence, of Kendall's tau 1/3.",
  arguments: ["llocation", "lscale", "iloc1", "iloc2"],
  create(settings, names = SOME_COLUMNS) {
    const margins = [1, 2].map((k) => ({
      ...standardLogistic,
      parameters: standardLogistic.parameters.map((parameter) => ({
        ...parameter,
        name: parameter.name + k,
        interceptOnly: false,
        link: linkGiven(settings, `l${parameter.name}`) ?? parameter.link,
      })),
    }));
    // It is Clayton's copula at θ = 1.
    const copula: Copula = {
      parameters: [],
      starts: [[]],
      logDensity: (a, b) => clayton.logDensity(a, b, [a.compose(1, 0, 0)]),
      cdf: (u, v) => clayton.cdf(u, v, [1]),
      second: (a, w) => clayton.second(a, w, [1]),
    };
    return joined(copula, margins, names);
  },
};

/** The margins share the copula's df, so the density is the bivariate t's own. */
function bivariateT(labels: readonly string[]): Distribution {
  const [, , df] = studentT.parameters;
  return jointly(
    {
      parameters: [
        { ...df, interceptOnly: false },
        { ...CORRELATION, interceptOnly: true },
      ],
      starts: () => student.starts.flatMap(([rho]) => [3, 15].map((start) => [start, rho])),
      ...derivativesOf(
        ([x, y], [nu, rho]) =>
          logBivariateT(nu.compose(x, 0, 0), nu.compose(y, 0, 0), rho, nu).minus(2 * LOG_ROOT_TWO_PI),
        2,
      ),
      information(out, [nu, rho]) {
        const [free, product] = [1 - rho * rho, (nu + 2) * (nu + 4)];
        out.set([
          8 / (nu * nu * product),
          (2 * rho) / (free * product),
          (nu + 2 + nu * rho * rho) / ((nu + 4) * free * free),
        ]);
      },
      reporting: {
        meanNeeds: "df above 1",
        derived: { tau: ([, rho]) => student.tau?.([rho]) ?? NaN },
        kendall: ["tau"],
      },
    },
    {
      labels,
      accepts: (columns) => columns === 2,
      observe: (row) => row,
      margins: labels.map((name, k) => marginOf(studentT, name, k, ([nu]) => [[0, 1, nu], []])),
      draw: ([u, level], [nu, rho]) => [
        standardT.quantile(u, nu),
        secondT(standardNormalQuantile(u), standardNormalQuantile(level), rho, nu),
      ],
    },
    "two columns of numbers",
  );
}

export const COPULA_FAMILIES: readonly FamilyDefinition[] = [
  named("binormalcop", "Gaussian copula", gaussian, {}),
  named("biclaytoncop", "Clayton's copula", clayton, APAR),
  named("bifrankcop", "Frank's copula", frank, {}),
  named("bifgmcop", "Farlie-Gumbel-Morgenstern copula", fgm, APAR),
  named("biamhcop", "Ali-Mikhail-Haq copula", amh, APAR),
  named("biplackettcop", "Plackett's copula", plackett, { name: "oratio", vgam: { linkArgument: "link" } }),
  named("bifgmexp", "Farlie-Gumbel-Morgenstern exponential", fgm, APAR, unitExponential),
  bilogistic,
  {
    name: "bistudentt",
    summary: "Bivariate t: two standardised measurements with outliers, and their correlation.",
    create: (_, names = SOME_COLUMNS) => inPairs(bivariateT, names),
  },
];
