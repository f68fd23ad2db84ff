// Reads the options that say how a meta-analysis is estimated, and refuses those that do not go together.
import { refuse } from "../../errors";
import { choose } from "../../names";
import { readIterations, readLevel } from "../model";
import { sandwichRequest } from "../uncertainty/robust";
import { assumedBetween } from "./assumptions";
import { type Estimator, META_METHODS, META_TESTS, type MetaFitOptions, STRUCTURES } from "./model";

export function readEstimator(options: MetaFitOptions, responses: string[], groupColumn?: string): Estimator {
  const level = readLevel(options.level);
  const method = choose(options.method ?? "reml", META_METHODS, "method");
  const structure = choose(options.bscov ?? "unstr", STRUCTURES, "bscov");
  const test = choose(options.test ?? "z", META_TESTS, "test");
  if (method !== "reml" && method !== "ml") {
    if (structure !== "unstr") {
      refuse(`bscov=${structure} applies to the methods reml and ml, not ${method}. Change one of them.`);
    }
    if (groupColumn !== undefined) {
      refuse(`Groups need the method reml or ml, not ${method}. Change it, or remove them from the formula.`);
    }
  }
  if (groupColumn !== undefined && options.weights !== undefined) {
    refuse("The option weights does not go with groups. Remove it: S already weights the studies.");
  }
  if (groupColumn !== undefined && structure === "fixed") {
    refuse("bscov=fixed leaves no variance to estimate for the groups. Remove them, or use bscov=prop.");
  }
  if (test === "knha" && sandwichRequest(options)) {
    refuse("test=knha and robust errors each replace the standard errors. Remove test, or vcov and cluster.");
  }
  if (options.vcAdj === false && method !== "vc") refuse("vc.adj applies to method=vc. Remove it.");
  return {
    responses,
    method,
    structure,
    assumed: assumedBetween(structure, responses.length, options),
    test,
    level,
    groupColumn,
    maxiter: options.maxiter === undefined ? undefined : readIterations(options.maxiter),
    adjusted: options.vcAdj ?? true,
  };
}
