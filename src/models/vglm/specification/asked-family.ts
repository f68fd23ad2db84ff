// The family that a fit was asked for, where its name alone does not settle that.
import { listed, quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { UnknownFamily } from "../../../families/call/names/family-names";
import { readFamily } from "../../../families/call/read-family";
import { profilesOf, usualFamilies } from "../../../families/describe/suitability";
import { readXij } from "../../../formula/design/xij";
import type { Training } from "../../../formula/rows/fit-input";
import { buildFrame } from "../../../formula/rows/training-frame";
import type { SideColumns } from "./side-columns";

/** An unknown name is answered with the families that suit the response, which `training` is read for. */
export function askedFamily(
  text: string,
  { form2, censor, xij }: SideColumns,
  training: () => Training,
): Family {
  try {
    // With form2, "normal" is short for normal.vcm, as released workbooks may have it.
    return readFamily(form2 === undefined ? text : text.replace(/^\s*normal\s*(?=\(|$)/i, "normal.vcm"));
  } catch (error) {
    if (!(error instanceof UnknownFamily)) throw error;
    const { formula, ...rest } = training();
    const whole = { ...rest, formula: { ...formula, xij: xij === undefined ? undefined : readXij(xij) } };
    const { responses } = buildFrame(whole, undefined, censor === "bounds");
    const suited = usualFamilies(profilesOf(responses.slice(0, censor ? 1 : undefined)));
    if (suited.length === 0) throw error;
    return refuse(
      `Unknown family ${quote(error.typed)}. These suit ${quote(responses[0].name)}: ${listed(suited)}. =VGLM.FAMILIES() describes them all.`,
    );
  }
}
