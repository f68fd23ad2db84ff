import reference from "../../reference/stalled.json";
import { call, expectClose, notesOf, statistic } from "../../support/sheet";

test("rounds that are held up by an indefinite information go on to the maximum", async () => {
  const model = await call("VGLM.FIT", reference.data, "y ~ x + (x | g)", "negbinomial", "method=ml");
  // The two maxima differ by about 0.01, and the point where the rounds are held up is 8.7 lower.
  expectClose(await statistic(model, "logLik"), reference.logLik.flat(), 0, 0.02);
  expectClose(await statistic(model, "group.sd"), reference.deviations.flat(), 0, 0.002);
  expect(notesOf(model)).not.toContain("did not settle");
});
