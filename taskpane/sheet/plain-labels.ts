// The pane asks for plain labels in every formula that it writes.
import { LABELS } from "../../functions/declarations/labels";
import { FUNCTION_TABLE } from "../../functions/table";
import { range } from "../../src/numerics/vectors";
import { NamedValues } from "../build/draft/named-values";
import { type Call, type Operand, valueOperand } from "./cell-formula";

const PLAIN_LABELS = "labels=plain";

/** The text of options without what `withPlainLabels` added, which the user need not see or edit. */
export function withoutPlainLabels(text: string): string {
  const ending = `, ${PLAIN_LABELS}`;
  return text === PLAIN_LABELS ? "" : text.endsWith(ending) ? text.slice(0, -ending.length) : text;
}

/** A call that asks for plain labels. Any argument that is no operand is a value. */
export function plainCall(name: string, given: readonly (Operand | string | number | undefined)[]): Call {
  const operands = given.map((each) => (typeof each === "object" ? each : valueOperand(each)));
  return withPlainLabels({ kind: "call", name, operands });
}

/** Options that come from cells, that cannot be read, or that choose their own labels stay as they are. */
function withPlainLabels(call: Call): Call {
  const { arguments: declared = [], options = [] } =
    FUNCTION_TABLE.find(({ name }) => name === call.name) ?? {};
  if (!options.includes(LABELS)) return call;
  // MODEL.COMPARE takes its options after its last model, which spares the empty places between.
  const isRepeated = (position: number): boolean => /^model\d/.test(declared[position].name);
  const position = declared.findIndex(
    ({ name }, k) => name === "options" || (isRepeated(k) && k >= call.operands.length),
  );
  const given = call.operands[position] ?? valueOperand("");
  if (given.kind !== "value") return call;
  const text = String(given.value ?? "").trim();
  const values = new NamedValues(
    text,
    options.map(({ name }) => name),
  );
  if (!values.readable || values.get(LABELS.name)) return call;
  const operands = range(Math.max(call.operands.length, position + 1)).map((k) =>
    k === position
      ? valueOperand([text.replace(/[,;]$/, ""), PLAIN_LABELS].filter(Boolean).join(", "))
      : (call.operands[k] ?? valueOperand("")),
  );
  return { ...call, operands };
}
