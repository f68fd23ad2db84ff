// A VGLM's linear predictors, and what a change in each of them does.
import type { Family } from "../../../families/call/family";
import type { Quantity } from "../../../families/contract/row";
import type { Support } from "../../../families/contract/support";
import { powerAt, TRIAL_STEP, valueAt } from "../../../families/describe/trial";
import { blankLinked } from "../../../families/links/links";
import { columnCount, designColumns } from "../../../formula/design/design";
import { columnsRead } from "../../../formula/design/recipe";
import { leadingEntries, sparseDot, sparseOf, unitEntry } from "../../../numerics/sparse/sparse-vector";
import { range } from "../../../numerics/vectors";
import { notAvailable } from "../../../table/cell";
import { averagerOn, type LinearMean } from "../../effects/linear-averager";
import type { LinkedParameter, LinkedParameters } from "../../effects/parameters";
import { undetermined } from "../../uncertainty/aliases";
import { standardErrorOf } from "../../uncertainty/uncertainty";
import { ON_BOUNDARY, type VglmModel, vglmReferenceDf } from "../model";
import { medianOf } from "../predict/output-quantities";
import { coefficientsOf, gradientMap, populationCount } from "../specification/coefficient-map";
import { linearPredictors } from "../specification/linear-predictors";

const EFFECTS: Partial<Record<string, LinkedParameter["effect"]>> = {
  identitylink: "difference",
  loglink: "ratio",
  logitlink: "odds",
};

export function linkedParameters(model: VglmModel, family: Family): LinkedParameters {
  const { design, constraints, coefficients, uncertainty } = model;
  const { support } = family.distribution;
  const size = family.links.length;
  const gradientOf = gradientMap(design, constraints);
  const predictors = linearPredictors(family, model.responses);
  const averageRow = sparseOf(model.columnMeans);
  const etas = predictors.map(
    (_, j) => model.averageRow?.etas[j] ?? sparseDot(gradientOf(j, averageRow), coefficients),
  );
  const coefficientList = coefficientsOf(design, constraints);
  const unsettled = new Set(model.unsettled);
  const count = populationCount(model);
  const df = vglmReferenceDf(model);
  const regressorTerms = model.regressors.map((column) => designColumns(design)[column].term);

  const meanOf = (label: string, j: number): LinearMean => ({
    label,
    design: 0,
    coefficients: range(columnCount(design)).map((column) => ({
      estimate: sparseDot(gradientOf(j, unitEntry(column)), coefficients),
      standardError: model.status === "boundary" ? notAvailable(ON_BOUNDARY) : 0,
      df,
    })),
    errorOf(x) {
      const gradient = leadingEntries(gradientOf(j, x), count);
      const runs = gradient.indices.some((index, k) => unsettled.has(index) && gradient.values[k] !== 0);
      return runs || !model.regular ? NaN : standardErrorOf(uncertainty, gradient);
    },
    unknownIn: (x) => coefficientList[undetermined(uncertainty, gradientOf(j, x)) ?? -1]?.name,
  });

  return {
    title: titleOf(family, model),
    successes: model.responses.map((_, k) =>
      support.kind === "trials" ? model.categories[k]?.[1] : undefined,
    ),
    curved: family.definition.curvesInRegressors
      ? design.terms
          .filter((_, term) => regressorTerms.includes(term))
          .flatMap((parts) => parts.flatMap(({ variable }) => columnsRead(design.variables[variable].recipe)))
      : [],
    costly: !!family.distribution.numerics?.integratesInformation,
    parameters: predictors.map(({ name, response, link, parameter }, j) => {
      const own = etas.slice(response * size, (response + 1) * size);
      const linked = blankLinked();
      link.invert(etas[j], linked);
      return {
        name,
        response,
        effect: EFFECTS[link.text] ?? "other",
        isRatio: !!parameter.ratio,
        falls: linked.slope < 0,
        varies: design.terms.some(
          (parts, term) => parts.length > 0 && constraints[term].some((column) => column[j] !== 0),
        ),
        power: powerOf(family, own, j % size),
        raisesCategory:
          support.kind === "categories" ? raisesCategory(family, own, support.count) : undefined,
      };
    }),
    averager(rows) {
      const means = predictors.map(({ label }, j) => meanOf(label, j));
      return averagerOn(means, rows);
    },
  };
}

function powerOf(family: Family, etas: readonly number[], j: number): number | undefined {
  const { support, mean } = family.distribution;
  if (!["continuous", "mixed", "count"].includes(support.kind)) return undefined;

  const centre = Number.isFinite(valueAt(family, etas, mean)) ? mean : medianOf(family.distribution);
  return powerAt(family, etas, j, centre) || undefined;
}

function raisesCategory(family: Family, etas: readonly number[], count: number): boolean {
  const highest: Quantity = (parameters, context) => family.distribution.mean(parameters, context, count - 1);
  const raised = etas.map((eta) => eta + TRIAL_STEP);
  return valueAt(family, raised, highest) > valueAt(family, etas, highest);
}

function titleOf({ name, distribution: { support }, links }: Family, { censoring }: VglmModel): string {
  if (name === "binomialff" && links[0].name === "logitlink") return "logistic regression";
  if (name === "poissonff") return "Poisson regression";
  const kinds: Partial<Record<Support["kind"], string>> = {
    count: "model for counts",
    trials: "model for proportions",
    categories:
      support.kind === "categories" && support.ordered
        ? "model for ordered categories"
        : "model for categories",
    joint: "joint model",
  };
  return `${censoring === "none" ? (kinds[support.kind] ?? "regression") : "regression for censored values"} (family ${name})`;
}
