// Collinearity: can the data tell the predictors' effects apart?
//
// The inflation is measured between the columns that the formula reads. That between x and x², or between a term and
// its interactions, comes from how the formula is written and harms nothing.
import { listed } from "../../errors";
import type { Design } from "../../formula/design/design";
import { evaluate, leavesOf, widthOf } from "../../formula/design/recipe";
import { Source } from "../../formula/rows/column-reader";
import { replayDesign } from "../../formula/rows/new-rows";
import { replacingColumn, withoutTerm } from "../../formula/syntax/edit";
import { invertPart } from "../../numerics/linear-algebra/small-matrices";
import { denseBlock, selectRows } from "../../numerics/sparse/design-matrix";
import { regress } from "../../numerics/sparse/regression/regression";
import { unconstrained } from "../../numerics/sparse/stacked-design";
import { mean, norm, range, select } from "../../numerics/vectors";
import { type Check, judge, rounded, type Test } from "./check";
import { distinctCount } from "./evidence/pattern";
import type { Predictor, Subject } from "./evidence/subject";
import { newFormula } from "./suggestions";

/** The customary limits of a variance inflation factor. */
const SIZES = [5, 10] as const;
/** The ridge keeps the correlations invertible. An inflation near its reciprocal is exact collinearity. */
const RIDGE = 1e-10;
const EXACT = 1e8;

interface Inflated {
  predictor: Predictor;
  inflation: number;
}

export const collinearity: Check = (subject) =>
  judge(
    [...subject.fitted.designs.map((_, equation) => testOf(subject, equation)), repeatTest(subject)],
    "The predictors are different enough for their effects to be told apart.",
  );

/** A term that only repeats earlier ones, as one category can another, has no estimate at all. */
function repeatTest({ fitted }: Subject): Test | undefined {
  const repeats = fitted
    .terms()
    .flat()
    .filter(({ coefficients }) => coefficients.length === 0);
  if (repeats.length === 0) return undefined;
  const names = listed(repeats.map(({ label }) => label));
  return {
    size: EXACT,
    sizes: SIZES,
    describe: () => ({
      finding: `The earlier terms already say all that ${names} can, so they take the credit for any effect.`,
      suggestions: [{ purpose: `Drop ${names} from the formula` }],
    }),
  };
}

function testOf(subject: Subject, equation: number): Test | undefined {
  const inflationsAmong = inflationsOf(subject, equation);
  const all = inflationsAmong?.([]) ?? [];
  if (!inflationsAmong || all.length === 0) return undefined;
  const [worst] = [...all].sort((a, b) => b.inflation - a.inflation);
  return {
    size: worst.inflation,
    sizes: SIZES,
    describe() {
      const involved = all.filter(({ inflation }) => inflation >= SIZES[0]).map(({ predictor }) => predictor);
      const names = listed(involved.map(({ text }) => text));
      const dropped: Predictor[] = [];
      for (
        let left = all;
        left.some(({ inflation }) => inflation >= SIZES[0]);
        left = inflationsAmong(dropped)
      ) {
        dropped.push(likeliestToDrop(left));
      }
      const degree = worst.inflation > EXACT ? "exactly" : "closely";
      const harm =
        worst.inflation > EXACT
          ? "Their effects cannot be told apart."
          : `The standard error of ${worst.predictor.text} is ${rounded(Math.sqrt(worst.inflation))} times what it would otherwise be (variance inflation ${rounded(worst.inflation)}), so a real effect can look like none. Predictions are not harmed.`;
      const purpose = `Drop ${listed(dropped.map(({ text }) => text))}, which the others already describe`;
      return {
        finding: `${names} can ${involved.length > 1 ? "each " : ""}be predicted ${degree} from the other predictors. ${harm}`,
        columns: involved.map(({ name }) => name),
        suggestions: [
          ...newFormula(subject, equation, purpose, (formula) =>
            dropped.reduce<string | undefined>(
              (edited, { name, lag }) =>
                edited === undefined || lag
                  ? undefined
                  : (replacingColumn(edited, name) ?? withoutTerm(edited, name)),
              formula,
            ),
          ),
          { purpose },
        ],
      };
    },
  };
}

/** Of predictors that are about equally inflated, the last in the formula is likeliest to be the one too many. */
function likeliestToDrop(all: readonly Inflated[]): Predictor {
  const most = Math.min(Math.max(...all.map(({ inflation }) => inflation)), EXACT);
  const highest = all.filter(({ inflation }) => inflation >= 0.8 * most);
  return highest[highest.length - 1].predictor;
}

/** Gives each number's inflation among the categories and the other numbers, once some of those are dropped. */
function inflationsOf(
  subject: Subject,
  equation: number,
): ((dropped: readonly Predictor[]) => Inflated[]) | undefined {
  const design = subject.fitted.designs[equation];
  const source = new Source(subject.table, "the data", design.inputs);
  const everyRow = numbersOf(design, subject.predictors()[equation], source);
  const { matrix, problems } = replayDesign(design, source);
  const inputs = subject.predictors()[equation];
  const rows = Int32Array.from(
    subject.used.filter(
      (row) =>
        !problems.has(row) && [...everyRow, ...inputs].every(({ values }) => Number.isFinite(values[row])),
    ),
  );
  const numbers = everyRow
    .map(({ predictor, values }) => ({ predictor, values: select(values, rows) }))
    .filter(({ values }) => distinctCount(values, 2) > 1);
  const categories = selectRows(matrix, rows).blocks.filter((_, term) => {
    const [first, second] = design.terms[term].map(({ variable }) => design.variables[variable]);
    // A category that is made from a number, such as its month, is no rival to that number.
    return first && !second && first.levels.length > 0 && first.recipe.step === "column";
  });
  if (numbers.length === 0 || numbers.length + categories.length < 2) return undefined;

  const centred = numbers.map(({ values }) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  const constant = denseBlock([new Float64Array(rows.length).fill(1)]);
  const { responses, residualCorrelation } = regress(unconstrained([constant, ...categories]), centred);
  const correlation = residualCorrelation.map((line, j) =>
    line.map((value, k) => (j === k ? 1 + RIDGE : value || 0)),
  );
  return (dropped) => {
    const kept = range(numbers.length).filter((j) => !dropped.includes(numbers[j].predictor));
    const part = invertPart(correlation, kept, RIDGE / 100);
    return kept.map((j) => {
      const byNumbers = typeof part === "number" ? 1 / RIDGE : part.inverse[j][j];
      const byCategories = (norm(centred[j]) / responses[j].residualLength) ** 2;
      return { predictor: numbers[j].predictor, inflation: Math.min(byNumbers * byCategories, 1 / RIDGE) };
    });
  };
}

/** Each number as the formula first uses it, such as log(x). Under a spline or a smooth it is the column itself. */
function numbersOf(
  design: Design,
  predictors: readonly Predictor[],
  source: Source,
): { predictor: Predictor; values: Float64Array }[] {
  return predictors.flatMap((predictor) => {
    const own = design.variables.find(({ recipe, levels }) => {
      const leaves = leavesOf(recipe);
      return (
        levels.length === 0 &&
        leaves.length > 0 &&
        leaves.every(({ name, lag = 0 }) => name === predictor.name && lag === predictor.lag)
      );
    });
    // The lags of a series always resemble one another, and are there to predict.
    if (!own || predictor.labelOf || predictor.lag) return [];
    return [
      { predictor, values: widthOf(own.recipe) === 1 ? evaluate(own.recipe, source)[0] : predictor.values },
    ];
  });
}
