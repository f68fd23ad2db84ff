// What a worker does beside its calls: it reports their progress, and warms up between them.
import { callFunction } from "../../functions/call";
import { WARP_BREAKS } from "../../functions/help/datasets";
import { WarmUp, warmUpSlices } from "../../functions/worker/warm-up";
import { inSteps, withProgress } from "../../src/progress";
import { sequence, uniforms } from "../support/random";

const FORMULA = "breaks ~ wool + tension";
const fit = (family = "negbinomial") => callFunction("VGLM.FIT", [WARP_BREAKS, FORMULA, family]);

/** The distinct steps that some work reports, with their shares. */
function stepsOf(work) {
  const steps = new Map();
  withProgress(({ step, share }) => steps.set(step, share), work);
  return [...steps];
}

describe("progress", () => {
  test("counts a fit's iterations, with no share", () => {
    const steps = stepsOf(fit);
    expect(steps.length).toBeGreaterThan(2);
    expect(steps).toEqual(steps.map((_, k) => [`Iteration ${k + 1}`, undefined]));
  });

  test("counts families and folds, and not the iterations within them", () => {
    expect(stepsOf(() => callFunction("VGLM.RANK", [WARP_BREAKS, FORMULA, "poissonff, gamma2"]))).toEqual([
      ["Family 1 of 2", 0],
      ["Family 2 of 2", 0.5],
    ]);
    const model = fit("poissonff");
    const steps = stepsOf(() => callFunction("MODEL.VALIDATE", [model, WARP_BREAKS, "rmse", "folds=4"]));
    expect(steps.slice(-4)).toEqual([0, 1, 2, 3].map((k) => [`Fold ${k + 1} of 4`, k / 4]));
  });

  test("counts the families that a ranking fits again in full", () => {
    const uniform = uniforms(4);
    const rows = [["x", "y"], ...sequence(1000, uniform).map((x) => [x, uniform()])];
    const units = stepsOf(() => callFunction("VGLM.RANK", [rows, "y ~ x"])).map(
      ([step]) => step.split(" ")[0],
    );
    expect([...new Set(units)]).toEqual(["Family", "Finalist"]);
  });

  test("goes on after a list whose work has failed", () => {
    const steps = stepsOf(() => {
      expect(() => inSteps("Fold", [1, 2], () => fit("no such family"))).toThrow();
      inSteps("Check", [1], () => inSteps("Fold", [1, 2], () => 0));
    });
    expect(steps.map(([step]) => step)).toEqual(["Fold 1 of 2", "Check 1 of 1"]);
  });
});

describe("the warm-up", () => {
  afterEach(() => jest.useRealTimers());

  test("fits every one of its models, and changes no later result", () => {
    const before = fit();
    const reports = [...warmUpSlices()];
    expect(reports.length).toBeGreaterThan(0);
    expect(reports.filter((report) => !report || String(report).includes("converged,false"))).toEqual([]);
    expect(fit()).toEqual(before);
  });

  test("takes one slice at a time, waits again after a call, and ends", () => {
    jest.useFakeTimers();
    let done = 0;
    const warmUp = new WarmUp({ next: () => ({ done: ++done > 3 }) });
    warmUp.whenIdle();
    jest.advanceTimersToNextTimer();
    expect(done).toBe(1);
    warmUp.whenIdle();
    jest.advanceTimersByTime(100);
    expect(done).toBe(1);
    jest.runAllTimers();
    expect(done).toBe(4);
  });
});
