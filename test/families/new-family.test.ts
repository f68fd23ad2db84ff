// A family needs only a log-density, a cdf, a start and a line in the registry. These two give no more.
import gammaln from "@stdlib/math-base-special-gammaln";
import { standardNormalCdf } from "../../src/numerics/special/probability";
import { differentiated } from "../../src/families/builders/differentiated";
import { poisson } from "../../src/families/counts/poissonff";
import { log, logDnorm } from "../../src/numerics/autodiff/jet-functions";
import { moments } from "../../src/numerics/vectors";
import { FAMILIES } from "../../src/families/registry";
import { above, POSITIVE, REAL } from "../../src/families/contract/support";
import { limitsWithin } from "../../src/models/vglm/predict/intervals/intervals";
import { TREES } from "../../functions/help/datasets";
import { checkFamily } from "./battery/checks";
import { call, expectClose, expectRefusal, numbers, withCell } from "../support/sheet";

FAMILIES.push({
  name: "plainlognormal",
  summary: "Plain lognormal: amounts whose logarithm is normal.",
  create: () =>
    differentiated({
      parameters: [
        { name: "meanlog", domain: REAL, link: "identitylink" },
        { name: "sdlog", domain: POSITIVE, link: "loglink", interceptOnly: true },
      ],
      support: above(0),
      starts({ columns: [y], weights }) {
        const { centre, deviation } = moments(y.map(Math.log), weights);
        return [[centre, deviation]];
      },
      logDensity: ([y], [meanlog, sdlog]) =>
        logDnorm(meanlog.minus(Math.log(y)).over(sdlog)).minus(log(sdlog.times(y))),
      cdf: (y, [meanlog, sdlog]) => (y > 0 ? standardNormalCdf((Math.log(y) - meanlog) / sdlog) : 0),
    }),
});
const { parameters, support, starts, cdf } = poisson;
FAMILIES.push({
  name: "plainpoisson",
  summary: "Plain Poisson: counts whose variance equals their mean.",
  create: () =>
    differentiated({
      parameters,
      support,
      starts,
      cdf,
      logDensity: ([y], [lambda]) =>
        log(lambda)
          .times(y)
          .minus(lambda)
          .minus(gammaln(y + 1)),
    }),
});

describe.each(["plainlognormal", "plainpoisson"])("%s", (name) => checkFamily(name));

test.each([
  ["plainlognormal", "lognormal"],
  ["plainpoisson", "poissonff"],
])("%s is described, ranked and simulated like %s", async (name, twin) => {
  const { summary } = FAMILIES.find((family) => family.name === name);
  const listed = (await call("VGLM.FAMILIES")).find(([first]) => first === name);
  expect(listed).toContain(summary);
  expect(listed.filter((cell) => typeof cell !== "string")).toEqual([]);

  const formula = "Height ~ Girth";
  const ranked = async (family) => numbers("VGLM.RANK", TREES, formula, family);
  expectClose(await ranked(name), await ranked(twin), 1e-9);
  const drawn = async (family) =>
    numbers("MODEL.SIMULATE", await call("VGLM.FIT", TREES, formula, family), TREES, 1, 7);
  expectClose(await drawn(name), await drawn(twin), 1e-8);
});

const newdata = [["Girth"], [12]];

test("it fits and predicts as the normal does on the log scale", async () => {
  const model = await call("VGLM.FIT", TREES, "Volume ~ Girth", "plainlognormal");
  const onLogs = await call("VGLM.FIT", TREES, "log(Volume) ~ Girth", "uninormal");
  expectClose(await numbers("MODEL.COEF", model), await numbers("MODEL.COEF", onLogs), 1e-8);
  const limits = (await numbers("PREDICT.INTERVAL", onLogs, newdata)).slice(1).map(Math.exp);
  expectClose((await numbers("PREDICT.INTERVAL", model, newdata)).slice(1), limits, 1e-9);
});

test("its mean gets a delta-method interval on the log scale", async () => {
  const model = await call("VGLM.FIT", TREES, "Volume ~ Girth", "plainlognormal");
  const [centre, centreError, sd, sdError] = await numbers(
    "VGLM.PREDICT",
    model,
    newdata,
    "parameters",
    "se.fit=TRUE",
  );
  const margin = 1.959963984540054 * Math.hypot(centreError, sd * sdError);
  const expected = [0, -margin, margin].map((shift) => Math.exp(centre + sd ** 2 / 2 + shift));
  expectClose(
    await numbers("PREDICT.INTERVAL", model, newdata, "confidence", null, "method=wald"),
    expected,
    1e-9,
  );
});

test("its support is enforced", () =>
  expectRefusal(
    call("VGLM.FIT", withCell(TREES, 4, 2, 0), "Volume ~ Girth", "plainlognormal"),
    "Volume",
    "row 5",
    "above 0",
  ));

test("between two bounds the interval is taken on the logit scale", () => {
  // logit(0.2) ± 0.16 / (0.2 · 0.8)
  expectClose(limitsWithin([0, 1], 0.2, 0.16), [1 / (1 + 4 * Math.E), 1 / (1 + 4 / Math.E)], 1e-14);
});
