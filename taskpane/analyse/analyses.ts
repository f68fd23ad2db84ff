// What can be asked of a fitted model, and the call that asks it.
import { parseReference } from "../../functions/address";
import { BLANK_DRAFT, optionsOf } from "../build/draft/draft";
import { listText } from "../build/draft/named-values";
import type { ReadModel } from "../controls/model-field";
import { type Call, type Operand, referenceOperand, valueOperand } from "../sheet/cell-formula";
import { plainCall } from "../sheet/plain-labels";

export interface Setting {
  label: string;
  hint?: string;
  /** The first choice is the default. Without any the setting is typed, or with `models` is another model. */
  choices?: string[];
  models?: boolean;
  required?: boolean;
}

export interface Analysis {
  label: string;
  name: string;
  offered?(model: ReadModel): boolean;
  settings(model: ReadModel): Setting[];
  /** It fits many models, so it goes in as values unless the user says otherwise. */
  slow?: boolean;
  /** It reads the data. "rows" also gives a row for each of theirs. */
  reads?: "data" | "rows";
  /** The arguments, from the model, the data and each setting's text. */
  operands(
    model: Operand,
    data: Operand,
    values: string[],
    read: ReadModel,
  ): (Operand | string | number | undefined)[];
}

const none = (): Setting[] => [];
const isMultivariate = ({ has, responses, robust }: ReadModel): boolean =>
  has.leastSquares && responses.length > 1 && !robust;
const hasPredictors = ({ inputs }: ReadModel): boolean => inputs.flat().length > 0;
const numberOr = (text: string): string | number =>
  text.trim() === "" || Number.isNaN(Number(text)) ? text : Number(text);

const OF_THE_DATA: Pick<Analysis, "reads" | "settings" | "operands"> = {
  reads: "data",
  settings: none,
  operands: (model, data) => [model, data],
};

export const ANALYSES: readonly Analysis[] = [
  {
    label: "Test each term",
    name: "MODEL.ANOVA",
    offered: hasPredictors,
    reads: "data",
    settings: (model) => [
      {
        label: "Type",
        choices: ["2", "1", "3"],
        hint: "Type 2 tests each term after the others, apart from its own interactions. Type 3 is that of SAS and SPSS.",
      },
      ...(isMultivariate(model)
        ? [{ label: "Statistic", choices: ["Pillai", "Wilks", "Hotelling-Lawley", "Roy"] }]
        : []),
    ],
    operands: (model, data, [type, test]) => [
      model,
      data,
      `type=${type}${type === "3" ? ", contrasts=sum" : ""}${test ? `, test='${test}'` : ""}`,
    ],
  },
  { label: "Explain it in words", name: "MODEL.EXPLAIN", ...OF_THE_DATA },
  { label: "Check it", name: "MODEL.CHECK", ...OF_THE_DATA },
  {
    label: "Accuracy on held-out rows",
    name: "MODEL.VALIDATE",
    offered: hasPredictors,
    slow: true,
    ...OF_THE_DATA,
  },
  {
    label: "Ratios of odds, rates or times",
    name: "MODEL.COEF",
    offered: ({ hasRatios }) => hasRatios,
    settings: none,
    operands: (model) => [model, "table", "exp=TRUE"],
  },
  {
    label: "Test a hypothesis",
    name: "MODEL.TEST",
    settings: ({ coefficients }) => [
      {
        label: "Hypothesis",
        required: true,
        hint: `Such as ${coefficients.at(-1)} = 0. The coefficients: ${coefficients.slice(0, 30).join(", ")}.`,
      },
    ],
    operands: (model, _, [text]) => [model, text],
  },
  {
    label: "Average effects",
    name: "MODEL.EFFECTS",
    offered: (model) => hasPredictors(model) && !model.hasLags,
    reads: "data",
    settings: () => [{ label: "With these fixed", hint: "Optional, as in age=40, sex='F'." }],
    operands: (model, data, [at]) => [model, data, at.trim() && `at=list(${at})`],
  },
  {
    label: "Profile-likelihood intervals",
    name: "MODEL.PROFILE",
    offered: ({ has, robust }) => has.refit && !robust,
    ...OF_THE_DATA,
  },
  {
    label: "Residuals",
    name: "MODEL.RESIDUALS",
    reads: "rows",
    settings: () => [{ label: "Type", choices: ["response", "pearson", "studentized", "quantile"] }],
    operands: (model, data, [type]) => [model, data, type],
  },
  {
    label: "Influence of each row",
    name: "MODEL.INFLUENCE",
    reads: "rows",
    settings: () => [{ label: "Measure", choices: ["cooks", "leverage", "coef"] }],
    operands: (model, data, [type]) => [model, data, type],
  },
  { label: "All statistics", name: "MODEL.STATS", settings: none, operands: (model) => [model] },
  {
    label: "Compare with another model",
    name: "MODEL.COMPARE",
    settings: () => [{ label: "Other model", models: true, required: true }],
    operands: (model, _, [other]) => [model, referenceOperand(parseReference(other))],
  },
  {
    label: "Rank the families",
    name: "VGLM.RANK",
    slow: true,
    offered: ({ kind, operands }) => (kind === "vglm" || kind === "linear") && operands[1]?.kind === "value",
    reads: "data",
    settings: () => [
      { label: "Families", hint: "Optional, as in gamma2, lognormal. The default is all that suit." },
    ],
    operands: (_, data, [families], { kind, formula, operands }) => [
      data,
      formula,
      families,
      kind === "vglm" ? sharedOptions(operands[3]) : "",
    ],
  },
  {
    label: "Simulate responses",
    name: "MODEL.SIMULATE",
    reads: "rows",
    settings: () => [
      { label: "Draws for each row", hint: "The default is 1." },
      { label: "Seed", hint: "The same seed gives the same draws." },
    ],
    operands: (model, data, values) => [model, data, ...values.map(numberOr)],
  },
];

/** Those of a VGLM's options that say what the rows mean. */
function sharedOptions(options?: Operand): Operand | string | undefined {
  if (options?.kind !== "value") return options;
  const given = optionsOf({ ...BLANK_DRAFT, kind: "vglm", options: String(options.value ?? "") });
  return listText(
    ["weights", "exposure", "offset", "levels", "censor"].flatMap((name) =>
      [given.get(name) ?? []].flat().map((value) => ({ name, value })),
    ),
  );
}

export function callFor(
  { name, operands }: Analysis,
  model: ReadModel,
  data: Operand | undefined,
  values: string[],
): Call {
  const given = operands(referenceOperand(model.reference), data ?? valueOperand(""), values, model);
  return plainCall(name, given);
}
