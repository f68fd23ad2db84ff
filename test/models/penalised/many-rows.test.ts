import { sequence, uniforms } from "../../support/random";
import { call, expectClose, numbers, statistic } from "../../support/sheet";

// Repeated rows are enough for a start from a subsample and for a slope that is kept, and weighted ones are not.
test.each([
  ["poissonff", (eta, u) => Math.floor(-Math.exp(eta) * Math.log(u))],
  ["binomialff", (eta, u) => Number(Math.log(u / (1 - u)) < eta)],
])("a %s smooth on many rows is that of fewer rows with weights", async (family, draw) => {
  const uniform = uniforms(8);
  const rows = sequence(1000, () => {
    const x = uniform();
    return [x, draw(Math.sin(5 * x), uniform()), 8];
  });
  const fit = (body, options) => call("VGLM.FIT", [["x", "y", "w"], ...body], "y ~ s(x)", family, options);
  const [weighted, repeated] = [
    await fit(rows, "weights=w"),
    await fit(sequence(8, () => rows).flat(), null),
  ];
  const newdata = [["x"], [0.05], [0.4], [0.9]];
  expectClose(await statistic(repeated, "edf"), await statistic(weighted, "edf"), 1e-4);
  expectClose(
    await numbers("VGLM.PREDICT", repeated, newdata),
    await numbers("VGLM.PREDICT", weighted, newdata),
    1e-5,
  );
});
