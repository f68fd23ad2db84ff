import reference from "../../reference/meta-maxima.json";
import { call, expectClose, numbers, statistic, table } from "../../support/sheet";

test.each(reference.cases)("the highest maximum is found: $name", async ({ data, given, logLik }) => {
  const [found] = await statistic(await call("META.FIT", data, ...given), "logLik");
  expect(found).toBeGreaterThan(logLik - 1e-8);
  expect(found).toBeLessThan(logLik + 1e-4);
});

test("variance components settle where plain iteration would cycle", async () => {
  const model = await call("META.FIT", reference.cycling, "y0 + y1 ~ 1", "s00, s01, s11", "method=vc");
  expect(await statistic(model, "converged")).toEqual([true]);
});

test("a study with a coefficient to itself does not move the variance components", async () => {
  const rows = table({ y: [0.1, 0.5, 0.9, 0.2, 0.4], v: [0.01, 0.02, 0.01, 0.03, 0.3], g: [..."aaaab"] });
  const tau = async (data, formula) =>
    statistic(await call("META.FIT", data, formula, "v", "method=vc"), "tau");
  expectClose(await tau(rows, "y ~ g"), await tau(rows.slice(0, 5), "y ~ 1"), 1e-9);
});

test("a dash in the first row of S is not a header", async () => {
  const rows = table({ a: ["", 0.5, 0.9, 0.2], b: [0.1, 0.3, 0.2, 0.6] });
  const fit = (gap) =>
    numbers(
      "META.FIT",
      rows,
      "a + b ~ 1",
      [
        [gap, 0.01],
        [0.02, 0.01],
        [0.01, 0.02],
        [0.03, 0.01],
      ],
      "Scor=0",
    );
  expect(await fit("-")).toEqual(await fit(""));
});
