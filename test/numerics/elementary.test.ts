import { logRatioExcess } from "../../src/numerics/special/elementary";
import { sum } from "../../src/numerics/vectors";
import { sequence } from "../support/random";
import { expectClose } from "../support/sheet";

test.each([-0.0999, -0.03, -1e-9, 1e-150, 1e-4, 0.05, 0.0999])(
  "log(1 + r) - r keeps its digits at %d",
  (r) => {
    const series = sum(sequence(30, (k) => -((-r) ** (31 - k)) / (31 - k)));
    expectClose([logRatioExcess(1 + r, 1, r)], [series], 1e-15);
  },
);
