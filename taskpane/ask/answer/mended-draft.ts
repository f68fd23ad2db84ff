// The settings of a model after a check's remedy.
import { nameText } from "../../../src/formula/syntax/expression";
import type { Change } from "../../../src/models/contract/specification";
import { type Draft, equationsOf, optionsOf, withKind } from "../../build/draft/draft";
import type { Plan } from "../question/plan";

export interface Mended extends Pick<Plan, "draft" | "reason" | "remedies"> {
  /** What each remedy so far was for. */
  purposes: string[];
}

export function mendedDraft(
  { draft, subject, purposes: earlier = [] }: Plan & Partial<Mended>,
  purpose: string,
  { formula, family, options = {} }: Change,
): Mended {
  const moved: Draft =
    family === undefined ? draft : { ...(draft.kind === "vglm" ? draft : withKind(draft, "vglm")), family };
  const written = Object.entries(options).map(([name, value]): [string, string] => [name, nameText(value)]);
  const next = { ...moved, options: optionsOf(moved).with(Object.fromEntries(written)) };
  if (formula !== undefined && draft.kind === "system") next.equations = equationsOf([formula]);
  else next.formula = formula ?? draft.formula;
  // A purpose may begin with a sentence of advice, which the button has not followed.
  const purposes = [...earlier, purpose.replace(/^.*\. (?=[A-Z])/, "")];
  return {
    draft: next,
    purposes,
    reason: `The model of ${subject}, after ${purposes.length > 1 ? `${purposes.length} remedies` : "a remedy"}.`,
    remedies: purposes.map((each, k) => `${purposes.length > 1 ? `(${k + 1}) ` : ""}${each}.`).join(" "),
  };
}
