import reference from "../reference/inference.json";
import { call, expectClose, numbers } from "../support/sheet";

const { data, newdata } = reference;
const columns = (...names) => data.map((row) => names.map((name) => row[data[0].indexOf(name)]));

test.each(reference.cases)(
  "$call on $fit",
  async ({ fit: [fitter, ...settings], call: [name, ...given], values, tolerance }) => {
    const model = await call(fitter, data, ...settings);
    const actual = await numbers(
      name,
      model,
      ...given.map((each) => ({ D: data, N: newdata })[each] ?? each),
    );
    // An entry of a covariance matrix can be near 0 by chance.
    expectClose(actual, values, tolerance, name === "MODEL.VCOV" ? 1e-12 : 0);
  },
);

test.each(reference.screened)("MLM.SCREEN with $adjust", async ({ adjust, values }) => {
  expectClose(
    await numbers("MLM.SCREEN", columns("y", "u"), columns("x", "z", "w"), `adjust=${adjust}`),
    values,
    1e-10,
  );
});

test("MODEL.COMPARE", async () => {
  const models = await Promise.all(
    ["x", "x * g"].map((side) => call("VGLM.FIT", data, `count ~ ${side}`, "poissonff")),
  );
  expectClose(await numbers("MODEL.COMPARE", ...models), reference.compared[0], 1e-9);
});
