import { refuse } from "../../src/errors";
import { constantMatrix } from "../../src/formula/options/constants";
import { itemsOf, type Settings } from "../../src/formula/options/named-arguments";
import { isCall, nameText } from "../../src/formula/syntax/expression";
import type { Model } from "../../src/models/any-model";
import { fitLinear, LINEAR_COVARIANCES } from "../../src/models/linear/fit";
import { fitMeta } from "../../src/models/meta/fit";
import { META_METHODS, META_TESTS, STRUCTURES } from "../../src/models/meta/model";
import type { FitOptions } from "../../src/models/model";
import { PENALISED_METHODS } from "../../src/models/penalised/model";
import { fitSystem } from "../../src/models/system/fit";
import { RESIDUAL_DIVISORS, SYSTEM_METHODS, THREE_STAGE_FORMS } from "../../src/models/system/model";
import { fitVglm } from "../../src/models/vglm/fit";
import type { GivenConstraints } from "../../src/models/vglm/specification/constraints";
import { Workspace } from "../../src/numerics/workspace";
import { cellText, type Grid, isError, readCell } from "../../src/table/cell";
import type { Arguments } from "../arguments";
import { choiceOption, matrixOption, numbersOrColumns, perRowOption } from "../options";
import type { RawResult } from "../sanitise";
import { wordsFor } from "./labels";
import { reportLayout } from "./layouts";

/** Fits run one at a time and are repeated at every edit, so they share their working memory. */
const workspace = new Workspace();

const SANDWICH = { robust: "sandwich", HC0: "sandwich" } as const;
/** The names that metafor gives the methods. */
const METAFOR = { DL: "mm", FE: "fixed", EE: "fixed", CE: "fixed" } as const;

function report(given: Arguments, model: Model): RawResult {
  return reportLayout({ ...model, warnings: [...given.doubts, ...model.warnings] }, wordsFor(given, model));
}

export function mlmFit(given: Arguments): RawResult {
  const options = given.options();
  return report(
    given,
    fitLinear(
      given.range("data"),
      given.textOrRange("formula"),
      {
        ...fitOptions(options),
        method: options.choice("method", PENALISED_METHODS),
        offset: perRowOption(options, "offset"),
        vcov: choiceOption(options, "vcov", LINEAR_COVARIANCES, {
          robust: options.expression("cluster") ? "HC1" : "HC3",
          sandwich: "HC0",
        }),
      },
      workspace,
    ),
  );
}

export function vglmFit(given: Arguments): RawResult {
  const options = given.options();
  // Checked so that a slip is refused. Convergence is always judged by the score.
  options.choice("criterion", ["coefficients", "loglikelihood", "deviance"]);
  options.flag("half.step");
  const model = fitVglm(
    given.range("data"),
    given.textOrRange("formula"),
    given.text("family"),
    {
      ...fitOptions(options),
      method: options.choice("method", PENALISED_METHODS),
      exposure: perRowOption(options, "exposure"),
      offset: perRowOption(options, "offset"),
      levels: options.words("levels"),
      constraints: readConstraints(options),
      censor: perRowOption(options, "censor"),
      form2: perRowOption(options, "form2"),
      xij: perRowOption(options, "xij"),
      vcov: choiceOption(options, "vcov", ["expected", "observed", "sandwich"], SANDWICH),
      maxit: options.number("maxit"),
      epsilon: options.number("epsilon"),
      stepsize: options.number("stepsize"),
      trace: options.flag("trace"),
    },
    workspace,
  );
  return report(given, model);
}

export function systemFit(given: Arguments): RawResult {
  const options = given.options();
  const regMat = options.expression("restrict.regMat");
  const model = fitSystem(
    given.range("data"),
    equationTexts(given.range("equations")),
    {
      ...fitOptions(options),
      method: given.choice("method", SYSTEM_METHODS),
      inst: perRowOption(options, "inst"),
      restrict: options.words("restrict")?.join("; "),
      restrictMatrix: restrictionRows(options),
      restrictRhs: options.numbers("restrict.rhs"),
      restrictRegMat: regMat && constantMatrix(regMat, "restrict.regMat"),
      panel: options.word("panel"),
      time: options.word("time"),
      pooled: options.flag("pooled"),
      method3sls: options.choice("method3sls", THREE_STAGE_FORMS),
      centerResiduals: options.flag("centerResiduals"),
      residCovRestricted: options.flag("residCovRestricted"),
      residCovWeighted: options.flag("residCovWeighted"),
      singleEqSigma: options.flag("singleEqSigma"),
      maxiter: options.number("maxiter"),
      tol: options.number("tol"),
      methodResidCov: options.choice("methodResidCov", RESIDUAL_DIVISORS),
      useDfSys: options.flag("useDfSys"),
      vcov: choiceOption(options, "vcov", ["sandwich"], SANDWICH),
    },
    workspace,
  );
  return report(given, model);
}

/** Reads restrict.matrix: texts, the rows of a matrix, or one row. */
function restrictionRows(options: Settings): (string | number[])[] | undefined {
  const value = options.expression("restrict.matrix");
  if (!value || itemsOf(value).every(({ kind }) => kind === "text")) return options.words("restrict.matrix");
  const rows = constantMatrix(value, "restrict.matrix");
  return rows[0].length === 1 ? [rows.flat()] : rows;
}

/** Reads equations from a range: one in each cell, or labels on the left and formulas on the right. */
export function equationTexts(range: Grid): string[] {
  return range.flatMap((row) => {
    const cells = row.map(readCell);
    const error = cells.find(isError);
    if (error) refuse(`The equations hold the error ${error.code}. Correct that cell.`);
    const texts = cells.map(cellText).filter((text) => text !== "");
    const labelled = texts.length === 2 && !texts[0].includes("~");
    return labelled ? [`${nameText(texts[0].replace(/:$/, ""))}: ${texts[1]}`] : texts;
  });
}

export function metaFit(given: Arguments): RawResult {
  const options = given.options();
  const model = fitMeta(given.range("data"), given.text("formula"), given.textOrRange("S"), {
    ...fitOptions(options),
    method: choiceOption(options, "method", META_METHODS, METAFOR),
    bscov: options.choice("bscov", STRUCTURES),
    test: options.choice("test", META_TESTS),
    Psifix: matrixOption(options, "Psifix"),
    Psicor: matrixOption(options, "Psicor"),
    Scor: numbersOrColumns(options, "Scor"),
    study: options.word("study"),
    outcome: options.word("outcome"),
    offset: perRowOption(options, "offset"),
    maxiter: options.number("maxiter"),
    vcAdj: options.flag("vc.adj"),
    vcov: choiceOption(options, "vcov", ["sandwich"], SANDWICH),
  });
  return report(given, model);
}

function fitOptions(options: Settings): FitOptions {
  return {
    weights: perRowOption(options, "weights"),
    level: options.number("level"),
    intercept: options.flag("intercept"),
    cluster: options.word("cluster"),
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
