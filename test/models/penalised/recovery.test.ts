// Models that the reference packages do not fit alike must find what the data were drawn from.
import { normal, poisson, sequence, uniforms } from "../../support/random";
import { call, expectClose, statistic } from "../../support/sheet";

const estimatesOf = async (model) => (await call("MODEL.COEF", model)).slice(1).map((row) => row[2]);
const rootMeanSquare = (values) => Math.hypot(...values) / Math.sqrt(values.length);

/** Rows in 60 groups of 30, with the groups' true effects. */
function grouped(seed, deviation, draw) {
  const uniform = uniforms(seed);
  const effects = sequence(60, () => deviation * normal(uniform));
  const rows = sequence(1800, (row) => {
    const x = 2 * uniform() - 1;
    return [x, row % 60, draw(x, effects[row % 60], uniform)];
  });
  return { data: [["x", "g", "y"], ...rows], effects };
}

/** The spread is that of the drawn effects, and about 95% of their limits hold them. */
async function expectGroups(model, effects) {
  expectClose(await statistic(model, "group.sd"), [rootMeanSquare(effects)], 0.15);
  const rows = (await call("MODEL.GROUPS", model)).slice(1);
  const held = rows.filter(
    ([, , group, , , , lower, upper]) => lower < effects[group] && effects[group] < upper,
  );
  expect(rows).toHaveLength(60);
  expect(held.length).toBeGreaterThanOrEqual(52);
}

test("a smooth in a Weibull's shape", async () => {
  const uniform = uniforms(1);
  const logShape = (x) => 0.8 + 0.6 * Math.sin(6 * x);
  const rows = sequence(1500, uniform).map((x) => [
    x,
    Math.exp(x) * (-Math.log(uniform())) ** Math.exp(-logShape(x)),
  ]);
  const model = await call("VGLM.FIT", [["x", "y"], ...rows], "y ~ x; shape ~ s(x)", "weibullR");
  const xs = sequence(9, (k) => (k + 1) / 10);
  const links = (await call("VGLM.PREDICT", model, [["x"], ...xs.map((x) => [x])], "link")).slice(1);
  // The shape's standard error is about 0.05 at each x.
  expectClose(
    links.map(([, shape]) => shape),
    xs.map(logShape),
    0,
    0.15,
  );
  expectClose(
    links.map(([scale]) => scale),
    xs,
    0,
    0.06,
  );
});

test("groups in an ordinal model", async () => {
  const { data, effects } = grouped(2, 0.8, (x, effect, uniform) => {
    const [u, eta] = [uniform(), x + effect];
    return 1 + [-1, 0, 1].filter((cut) => eta + Math.log(u / (1 - u)) > cut).length;
  });
  const model = await call("VGLM.FIT", data, "y ~ x + (1 | g)", "propodds");
  expectClose(await estimatesOf(model), [1, 0, -1, 1], 0, 0.3);
  await expectGroups(model, effects);
});

test("groups in the counts of a zero-inflated model", async () => {
  const { data, effects } = grouped(3, 0.5, (x, effect, uniform) =>
    uniform() < 0.25 ? 0 : poisson(Math.exp(1 + 0.5 * x + effect), uniform),
  );
  const model = await call("VGLM.FIT", data, "y ~ x + (1 | g); pstr0 ~ 1", "zipoisson");
  expectClose(await estimatesOf(model), [Math.log(1 / 3), 1, 0.5], 0, 0.2);
  await expectGroups(model, effects);
});
