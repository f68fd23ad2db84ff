import { refuse } from "../../src/errors";
import { constantMatrix } from "../../src/formula/constants";
import type { Settings } from "../../src/formula/settings";
import { isCall } from "../../src/formula/syntax";
import { fitLinear } from "../../src/models/linear/fit";
import type { FitOptions } from "../../src/models/model";
import type { GivenConstraints } from "../../src/models/vglm/constraints";
import { fitVglm } from "../../src/models/vglm/fit";
import type { Arguments } from "../arguments";
import { perRowOption } from "../options";
import type { RawResult } from "../sanitise";
import { reportLayout } from "./layouts";

export function mlmFit(given: Arguments): RawResult {
  return reportLayout(
    fitLinear(given.range("data"), given.textOrRange("formula"), fitOptions(given.options())),
  );
}

export function vglmFit(given: Arguments): RawResult {
  const options = given.options();
  // Checked so that a slip is refused. Convergence is always judged by the score.
  options.choice("criterion", ["coefficients", "loglikelihood", "deviance"]);
  const model = fitVglm(given.range("data"), given.textOrRange("formula"), given.text("family"), {
    ...fitOptions(options),
    levels: options.words("levels"),
    constraints: readConstraints(options),
    vcov: options.choice("vcov", ["expected", "observed"]),
    maxit: options.number("maxit"),
    epsilon: options.number("epsilon"),
    stepsize: options.number("stepsize"),
    trace: options.flag("trace"),
  });
  return reportLayout(model);
}

function fitOptions(options: Settings): FitOptions {
  return {
    weights: perRowOption(options, "weights"),
    level: options.number("level"),
    intercept: options.flag("intercept"),
  };
}

function readConstraints(options: Settings): GivenConstraints | undefined {
  const list = options.expression("constraints");
  if (!list) return undefined;
  const form =
    "constraints must name a matrix for each term, as in list('(Intercept)'=diag(2), x=rbind(1, 0)).";
  if (!isCall(list, "list")) refuse(form);
  return list.arguments.map(({ name, value }) => [
    name ?? refuse(form),
    constantMatrix(value, "constraints"),
  ]);
}
