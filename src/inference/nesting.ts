// Whether one model is a special case of another, judged by what each can fit on rows made up for the purpose. That
// sees through spellings such as x + I(x^2) and poly(x, 2), and takes in constraints, restrictions and offsets.
import { longestLag, recipesOf } from "../formula/lags";
import type { Model } from "../models/any-model";
import { classical } from "../models/uncertainty";
import { leastSquares } from "../numerics/least-squares";
import { seededUniforms } from "../numerics/random";
import { norm, range } from "../numerics/vectors";
import { isError } from "../table/cell";
import { categoriesOf, designsOf } from "./inputs";
import { type Mean, meansOn } from "./means";

const ROWS_PER_COEFFICIENT = 20;
const WITHIN = 1e-6;

export function liesWithin(smaller: Model, larger: Model): boolean {
  const models = [smaller, larger];
  const designs = models.flatMap(designsOf);
  const inputs = [
    ...new Map(designs.flatMap((design) => design.inputs).map((input) => [input.name, input])).values(),
  ];
  const ranges = models.flatMap(({ training }) => training?.ranges ?? []);
  const uniform = seededUniforms();
  const draws = inputs.map((input) => {
    const categories = categoriesOf(designs, input);
    const { least = 0, most = 1 } = ranges.find(({ name }) => name === input.name) ?? {};
    return () =>
      categories ? categories[Math.floor(uniform() * categories.length)] : least + uniform() * (most - least);
  });
  const count =
    ROWS_PER_COEFFICIENT * (larger.uncertainty.root.length + 5) + longestLag(designs.flatMap(recipesOf));
  const rows = [
    [...inputs.map(({ name }) => name), "row number"],
    ...range(count).map((row) => [...draws.map((draw) => draw()), row]),
  ];

  const [inner, outer] = models.map((model) => {
    const { at } = meansOn({ ...model, uncertainty: classical(model.uncertainty) }, rows, "link");
    return range(count).flatMap(at);
  });
  const usable = range(inner.length).filter((k) =>
    [inner[k], outer[k]].every((mean) => mean && !isError(mean) && !isError(mean.spread)),
  );
  if (inner.length !== outer.length || usable.length < 2 * larger.uncertainty.root.length) return false;
  const directions = (means: Mean[]): Float64Array[] =>
    range((means[usable[0]].spread as Float64Array).length).map((j) =>
      Float64Array.from(usable, (k) => (means[k].spread as Float64Array)[j]),
    );
  const [a, b] = [inner, outer] as Mean[][];
  const needed = [...directions(a), Float64Array.from(usable, (k) => a[k].fit - b[k].fit)];
  const size = norm(usable.map((k) => b[k].fit));
  return leastSquares(directions(b), needed).responses.every(
    ({ residualLength }, j) =>
      residualLength <= WITHIN * norm(needed[j]) + (j === needed.length - 1 ? 1e-12 * size : 0),
  );
}
