// The worked examples: the playground opens on them, and the task pane inserts them.
import { checks } from "./sheets/assessment";
import { customers } from "./sheets/customers";
import { afterTheFit, series } from "./sheets/inference";
import { trees } from "./sheets/linear";
import { meaning } from "./sheets/meaning";
import { trials, vaccine } from "./sheets/meta";
import { groups, smooths } from "./sheets/penalised";
import type { SheetPlan } from "./sheets/plan";
import { market } from "./sheets/system";
import { breaks, distributions, ordinal, zeroInflated } from "./sheets/vglm";

export const EXAMPLES: readonly SheetPlan[] = [
  trees,
  breaks,
  customers,
  ordinal,
  zeroInflated,
  smooths,
  groups,
  market,
  vaccine,
  trials,
  afterTheFit,
  meaning,
  checks,
  series,
  distributions,
].map((plan) => ({ ...plan, faint: [], numberFormats: [] }));

export function exampleHolding(formula: string): SheetPlan | undefined {
  return EXAMPLES.find(({ formulas }) => formulas.some((entry) => entry.formula === formula));
}
