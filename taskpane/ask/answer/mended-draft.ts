// The settings of a model after a check's remedy.
import type { Change } from "../../../src/models/specification";
import { splitEquations } from "../../../src/models/system/equations";
import { type Draft, optionsOf, withKind } from "../../build/draft";
import { nameText } from "../../build/named-values";
import type { Plan } from "../question/plan";

export type Mended = Pick<Plan, "draft" | "reason">;

export function mendedDraft(
  { draft, subject }: Plan,
  check: string,
  { formula, family, options = {} }: Change,
): Mended {
  const moved: Draft =
    family === undefined ? draft : { ...(draft.kind === "vglm" ? draft : withKind(draft, "vglm")), family };
  const written = Object.entries(options).map(([name, value]): [string, string] => [name, nameText(value)]);
  const next = { ...moved, options: optionsOf(moved).with(Object.fromEntries(written)) };
  if (formula !== undefined && draft.kind === "system") {
    next.equations = splitEquations([formula]).map(({ label = "", text }) => ({
      label,
      formula: text.trim(),
    }));
  } else next.formula = formula ?? draft.formula;
  return { draft: next, reason: `The model of ${subject}, after the remedy for ${check}.` };
}
