// The settings of the Build view: the texts of a FIT call's arguments, and nothing more.
import type { Area } from "../../../functions/address";
import type { FunctionDeclaration } from "../../../functions/declaration";
import { FUNCTION_TABLE } from "../../../functions/table";
import { nameText } from "../../../src/formula/syntax/expression";
import type { Model } from "../../../src/models/any-model";
import { splitEquations } from "../../../src/models/system/equations";
import { SYSTEM_METHODS, usesInstruments } from "../../../src/models/system/model";
import { type Call, type Operand, valueOperand } from "../../sheet/cell-formula";
import { plainCall } from "../../sheet/plain-labels";
import { NamedValues } from "./named-values";
import { hasResponse } from "./outline";
import { type Within, withinText } from "./within";

export type Kind = Model["kind"];

export const KINDS: Record<Kind, { fit: string; label: string; hint: string }> = {
  linear: { fit: "MLM.FIT", label: "Linear model", hint: "For one or several measured responses." },
  vglm: {
    fit: "VGLM.FIT",
    label: "Vector GLM",
    hint: "For counts, yes or no, categories, shares and skewed amounts.",
  },
  system: {
    fit: "SYSTEM.FIT",
    label: "Equation system",
    hint: "For equations with their own predictors or instruments.",
  },
  meta: {
    fit: "META.FIT",
    label: "Meta-analysis",
    hint: "For pooling the results of studies, one on each row.",
  },
};

export interface Equation {
  label: string;
  formula: string;
}

export interface Draft {
  kind: Kind;
  data?: Operand;
  formula: string;
  family: string;
  equations: Equation[];
  method: string;
  within: Within;
  options: string;
  /**
   * Arguments that came from cells, by name. One stays as it was written while its setting is still `text`. Without
   * a text it is something that the controls cannot show, and always stays.
   */
  kept: Record<string, { operand: Operand; text?: string }>;
  /** The cell that is being edited, and the formula that it held. */
  editing?: { cell: Area; call: Call };
}

export const BLANK_DRAFT: Draft = {
  kind: "linear",
  formula: "",
  family: "",
  equations: [{ label: "eq1", formula: "" }],
  method: "",
  within: {},
  options: "",
  kept: {},
};

export function declarationOf(kind: Kind): FunctionDeclaration {
  return FUNCTION_TABLE.find(({ name }) => name === KINDS[kind].fit) as FunctionDeclaration;
}

function optionNames(kind: Kind): string[] {
  return declarationOf(kind).options?.map(({ name }) => name) ?? [];
}

export function optionsOf({ kind, options }: Draft): NamedValues {
  return new NamedValues(options, optionNames(kind));
}

/** The equations in the texts of SYSTEM.FIT's argument. */
export function equationsOf(texts: string[]): Equation[] {
  return splitEquations(texts).map(({ label = "", text }) => ({ label, formula: text.trim() }));
}

export function isFixed({ kept }: Draft, name: string): boolean {
  return name in kept && kept[name].text === undefined;
}

/** Keeps the data, the formula, and the options that the other kind shares. */
export function withKind(draft: Draft, kind: Kind): Draft {
  // Each kind has its own choices of vcov.
  const lost = optionNames(draft.kind).filter((name) => name === "vcov" || !optionNames(kind).includes(name));
  const options = optionsOf(draft).with(Object.fromEntries(lost.map((name) => [name, ""])));
  const unwritten = draft.equations.every(({ formula }) => formula === "");
  const equations =
    unwritten && kind === "system" ? [{ label: "eq1", formula: draft.formula }] : draft.equations;
  return { ...draft, kind, options, equations };
}

export function argumentText(draft: Draft, name: string): string {
  if (name === "S") return withinText(draft.within, draft.formula);
  if (name !== "equations") return draft[name as "formula" | "family" | "method" | "options"].trim();
  return draft.equations
    .filter(({ formula }) => formula.trim() !== "")
    .map(({ label, formula }) => (label.trim() === "" ? "" : `${nameText(label.trim())}: `) + formula.trim())
    .join("; ");
}

/** What the user has yet to choose, if anything. */
export function nextStep(draft: Draft): string | undefined {
  const { kind, data, formula, equations } = draft;
  if (!data) return "Select the data, with their header row.";
  if (kind === "system" && !isFixed(draft, "equations")) {
    const unfinished = equations.find((equation) => !hasResponse(equation.formula));
    if (unfinished) return `Tick the response of the equation ${unfinished.label}.`;
    const method = SYSTEM_METHODS.find((each) => each === draft.method);
    const options = optionsOf(draft);
    const lacksInstruments =
      method &&
      usesInstruments(method) &&
      !isFixed(draft, "options") &&
      options.readable &&
      !options.get("inst");
    return lacksInstruments ? "Tick the instruments, under Estimation." : undefined;
  }
  const open = (name: string): boolean => !isFixed(draft, name);
  if (kind !== "system" && open("formula") && !hasResponse(formula)) {
    return kind === "meta"
      ? "Tick an outcome: the column of the studies' effects."
      : "Tick a response: the column to explain.";
  }
  if (kind === "vglm" && open("family") && draft.family.trim() === "") return "Choose a family.";
  const lacksVariances = kind === "meta" && open("S") && argumentText(draft, "S") === "";
  return lacksVariances ? "Choose each outcome's variance, and all the covariances or none." : undefined;
}

export function callOf(draft: Draft): Call {
  const { name, arguments: declared } = declarationOf(draft.kind);
  const operands = declared.map((argument) => {
    if (argument.name === "data") return draft.data ?? valueOperand(undefined);
    const text = argumentText(draft, argument.name);
    const kept = draft.kept[argument.name];
    return kept && (kept.text ?? text) === text ? kept.operand : valueOperand(text);
  });
  return plainCall(name, operands);
}
