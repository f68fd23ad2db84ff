import { DRIFTING, SETTLED } from "../../../../src/models/vglm/boundary/divergence";
import { classifyStep, isFlat } from "../../../../src/models/vglm/search/step-outcome";

const THRESHOLDS = { tolerance: 1e-12, meanWeight: 1, differenced: false };
const AT_MAXIMUM = {
  decrement: 1e-14,
  definiteness: 0.5,
  observed: true,
  flatSteps: 1,
  progress: "taken",
  drift: 0,
};
const BETWEEN = Math.sqrt(SETTLED * DRIFTING);

test.each([
  ["a step that promises and moves nothing", {}, "converged"],
  ["the same under the expected information", { observed: false }, undefined],
  ["the same at a saddle", { definiteness: 0 }, undefined],
  ["a step that still moves a parameter a little", { drift: BETWEEN }, undefined],
  ["that step when rounding blocks it", { drift: BETWEEN, progress: "blocked" }, "converged"],
  [
    "a blocked step with a thousandth of an error to go",
    { decrement: 1e-7, progress: "blocked" },
    "converged",
  ],
  ["a blocked step with more to go", { decrement: 1e-3, progress: "blocked" }, "failed"],
  ["the last iteration with more to go", { decrement: 1e-3, progress: "exhausted" }, "failed"],
  ["a first flat step that drifts", { drift: 1 }, undefined],
  ["a fourth flat step that drifts", { drift: 1, flatSteps: 4 }, "boundary"],
  ["a blocked flat step that drifts", { drift: 1, progress: "blocked" }, "boundary"],
])("%s", (_, change, status) => {
  expect(classifyStep({ ...AT_MAXIMUM, ...change }, THRESHOLDS)).toBe(status);
});

test("a blocked step that drifts proves nothing where the score is differenced", () => {
  const step = { ...AT_MAXIMUM, drift: BETWEEN, progress: "blocked" };
  expect(classifyStep(step, { ...THRESHOLDS, differenced: true })).toBe("failed");
});

test.each([
  ["a tiny decrement", 1e-14, 0.5, 1, true],
  ["a large decrement", 1e-3, 0.5, 1, false],
  ["a modest decrement where the curvature is lost in rounding", 1e-3, 1e-13, 1, true],
  ["a tiny decrement that falls, without curvature", 1e-14, 0, 1e-13, true],
  ["a tiny decrement that grows, without curvature", 1e-14, 0, 1e-15, false],
])("flatness of %s", (_, decrement, definiteness, previous, flat) => {
  expect(isFlat({ decrement, definiteness, observed: true }, previous, THRESHOLDS)).toBe(flat);
});
