// A normal response whose mean is theta1 · u / (theta2 + u), where u is the column of form2.
import { refuse } from "../../../errors";
import { INTERCEPT } from "../../../formula/design/design";
import type { Settings } from "../../../formula/options/named-arguments";
import { dot, mean } from "../../../numerics/vectors";
import { converted } from "../../builders/differentiated";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import type { Parameter } from "../../contract/parameter";
import { POSITIVE, REAL } from "../../contract/support";
import { normal } from "./uninormal";

const STRAIGHT = {
  advice: "The response has not begun to level off. Add rows with higher values, or fit a straight line.",
  others: "irregular",
} as const;

function saturation(settings: Settings, names: readonly string[] = []): Distribution {
  const terms = names.filter((name) => name !== INTERCEPT);
  if (names.length > 0 && terms.length !== 1) {
    refuse(`micmen needs one column in form2, not ${terms.length}. Write form2=~ concentration, say.`);
  }
  const parent = normal("sd", 1);
  const parameters = [REAL, POSITIVE].map((domain, j): Parameter => ({
    name: `theta${j + 1}`,
    domain,
    link: "identitylink",
    boundary: { high: STRAIGHT },
    vgam: { linkArgument: `link${j + 1}` },
  }));
  const distribution = converted(
    parent,
    {
      parameters: [...parameters, parent.parameters[1]],
      // For a given theta2, the best theta1 is a least-squares slope.
      starts({ columns: [y], weights, regressors }) {
        const u = regressors?.at(-1) ?? y;
        return [settings.number("init2") ?? mean(u), ...[0.02, 0.2, 5].map((share) => share * mean(u))].map(
          (half) => {
            const shares = u.map((value) => value / (half + value));
            const weighted = shares.map((share, row) => share * weights[row]);
            const top = settings.number("init1") ?? dot(weighted, y) / dot(weighted, shares);
            return [
              top,
              half,
              Math.sqrt(
                mean(
                  y.map((value, row) => (value - top * shares[row]) ** 2),
                  weights,
                ),
              ),
            ];
          },
        );
      },
    },
    ([top, half, sd], { regressors }) => {
      // The column u is the last, since form2 has an intercept unless it says otherwise.
      const u = regressors?.at(-1) ?? NaN;
      return [top.times(u).over(half.plus(u)), sd];
    },
  );
  return amended(distribution, {
    boundary: {
      levelRidge: "expected",
      ifFailed:
        "The response must rise and then level off. If it is still straight, or already flat, the data cannot show theta2.",
    },
  });
}

export const micmen: FamilyDefinition = {
  name: "micmen",
  summary:
    "Michaelis-Menten: a rate that rises to theta1, and is half way where the column of form2 is theta2.",
  arguments: ["init1", "init2"],
  hasRegressors: true,
  curvesInRegressors: true,
  leastRegressor: 0,
  vgam: { oneResponse: "Fit each on its own." },
  create: saturation,
};
