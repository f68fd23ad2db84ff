import { readFamily } from "../../src/families/call/read-family";
import { criticalValue, fTail, twoSidedTail } from "../../src/numerics/special/probability";
import { counts, fisher, student } from "../reference/distributions.json";
import { expectClose } from "../support/sheet";

test.each(counts)(
  "$family at $parameters with $trials trials matches R",
  ({ family, parameters, trials, y, ...expected }) => {
    const { distribution } = readFamily(family);
    const context = { trials, complements: parameters.map((value) => 1 - value) };
    expectClose(
      y.map((count) => distribution.logDensity([count], parameters, context)),
      expected.logDensity,
      1e-10,
    );
    expectClose(
      y.map((count) => distribution.cdf(count, parameters, context)),
      expected.cdf,
      1e-9,
    );
  },
);

test.each(student)("t with $df degrees of freedom matches R", ({ df, t, p, levels, critical }) => {
  expectClose(
    t.map((value) => twoSidedTail(value, df)),
    p,
    1e-10,
  );
  expectClose(
    levels.map((level) => criticalValue(level, df)),
    critical,
    1e-10,
  );
});

test.each(fisher)("F = $f on $numerator and $denominator degrees of freedom matches R", (row) => {
  expectClose([fTail(row.f, row.numerator, row.denominator ?? Infinity) / row.p], [1], 1e-11);
});

test("the normal tail keeps its digits far out", () => {
  // 2 * pnorm(-9) and qnorm(0.975) in R.
  expectClose(
    [twoSidedTail(9, Infinity), criticalValue(0.95, Infinity)],
    [2.257176811907681e-19, 1.959963984540054],
    1e-13,
  );
});
