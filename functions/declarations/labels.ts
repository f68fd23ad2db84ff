// Gives the option labels to every function that fits, reads or compares models, so that no declaration repeats it.
import { type FunctionDeclaration, isFit, type OptionDeclaration } from "../declaration";
import { OPTIONS } from "./common";

export const LABELS: OptionDeclaration = {
  name: "labels",
  help: 'plain gives readable labels, such as "Predicted wage" and "gender: male vs female", in place of R\'s.',
};

/** These fit models of their own, and list them. */
const LISTINGS = ["MLM.SCREEN", "VGLM.RANK"];

export function withLabels<Declared extends FunctionDeclaration>(declaration: Declared): Declared {
  const { name, arguments: declared, options = [] } = declaration;
  if (!isFit(name) && !LISTINGS.includes(name) && !declared[0].name.startsWith("model")) return declaration;
  // Released workbooks may have shortened level to l, where no other option began so.
  const rivals = options.filter((option) => option.name.startsWith("l"));
  const kept = options.map((option) =>
    rivals.length === 1 && option === rivals[0] ? { abbreviation: "l", ...option } : option,
  );
  return {
    ...declaration,
    arguments: declared.some((argument) => argument.name === OPTIONS.name)
      ? declared
      : [...declared, OPTIONS],
    options: [...kept, LABELS],
  };
}
