import { readFamily } from "../../../../src/families/call/read-family";
import { SPECIAL_CASES } from "../../../../src/families/special-cases/table";
import { fitVglm } from "../../../../src/models/vglm/fit";
import { sequence, uniforms } from "../../../support/random";
import { call, expectClose, numbers, table } from "../../../support/sheet";
import { fitted, simulated } from "../../../families/battery/special-case-checks";

test("the table names only families that exist", () => {
  const names = Object.keys(SPECIAL_CASES);
  const found = names.map((name) => readFamily(name === "benini2" ? "benini2(y0=1)" : name).name);
  expect(found).toEqual(names);
});

describe("a limit is a boundary", () => {
  test.each([false, true])("gengamma.stacy at the lognormal (censored: %s)", async (censored) => {
    const data = simulated("lognormal", 25, censored ? 2 : 3);
    const [model, limit] = ["gengamma.stacy", "lognormal"].map((text) => fitted(text, data, censored, true));
    expect([model.status, model.regular]).toEqual(["boundary", false]);
    expect(model.warnings.join()).toContain("Use lognormal");
    expectClose(
      [model.logLikelihood, model.coefficients[3]],
      [limit.logLikelihood, limit.coefficients[2]],
      1e-5,
    );
  });

  test("a maximum on the way to the lognormal is no boundary", () => {
    expect(fitted("gengamma.stacy", simulated("lognormal", 25, 3), true, true).status).toBe("converged");
  });

  test.each(["logloglink", "identitylink", "sqrtlink"])("sinmad at the Weibull, under %s", async (link) => {
    const data = simulated("weibullR", 40, 1);
    const [model, limit] = await Promise.all(
      [`sinmad(lshape3.q=${link})`, "weibullR"].map((text) =>
        call("VGLM.FIT", data, "y ~ x", text, "maxit=60"),
      ),
    );
    expect(await call("MODEL.STATS", model, "status")).toEqual([["boundary"]]);
    const [got, wanted] = await Promise.all(
      [model, limit].map((each) => numbers("PREDICT.INTERVAL", each, [["x"], [0.5]], "confidence")),
    );
    expectClose(got, wanted, 1e-3);
  });
});

describe("an offset that should have been a logarithm", () => {
  const uniform = uniforms(4);
  const days = sequence(30, () => Math.round(650 * uniform()));
  const y = days.map((value) => 1 + Math.round((value / 100) * uniform()));
  const most = Math.max(...days);
  const logTotal = (terms) => Math.log(terms.reduce((a, b) => a + b));

  test("poissonff has the rate Σ y / Σ exp(offset)", () => {
    const model = fitVglm(table({ y, days }), "y ~ 1 + offset(days)", "poissonff");
    expect(model.status).toBe("converged");
    const exact = logTotal(y) - most - logTotal(days.map((value) => Math.exp(value - most)));
    expectClose([...model.coefficients], [exact], 1e-10);
  });

  test("a failure names the offset", () => {
    const model = fitVglm(table({ y, days }), "y ~ 1 + offset(days)", "rayleigh");
    expect(model.warnings.join()).toContain("offset(log(t))");
  });
});
