import { Button, Text } from "@fluentui/react-components";
import { ArrowDownRegular, ArrowUpRegular } from "@fluentui/react-icons";
import type { ReactElement } from "react";
import { inKnownOrder } from "../../../src/families/response/ordered-scales";
import type { Expression } from "../../../src/formula/syntax/expression";
import { nameKey } from "../../../src/names";
import { useLayout } from "../../controls/layout";
import { itemTexts, quotedText } from "../draft/named-values";

const MEANINGS = {
  ordered: "The categories, from lowest to highest",
  baseline: "The categories. The last is the baseline",
  success: "Failure, then success",
};

interface LevelOrderProps {
  labels: readonly string[];
  meaning: keyof typeof MEANINGS;
  /** The option levels. */
  given?: Expression;
  onChange(levels: string): void;
}

/** The alphabet is never taken for the order unless the user says so. */
export function LevelOrder({ labels, meaning, given, onChange }: LevelOrderProps): ReactElement {
  const layout = useLayout();
  const known = meaning === "ordered" ? inKnownOrder(labels) : undefined;
  const listed = given ? itemTexts(given) : (known ?? []);
  const order = [...listed, ...labels.filter((each) => !listed.map(nameKey).includes(nameKey(each)))];
  const write = (levels: string[]): void => onChange(`c(${levels.map(quotedText).join(", ")})`);
  const swap = (a: number, b: number): void =>
    write(order.map((each, k) => (k === a ? order[b] : k === b ? order[a] : each)));
  return (
    <div role="group" aria-label={MEANINGS[meaning]} className={layout.stack}>
      <Text>{MEANINGS[meaning]}</Text>
      {order.map((level, k) => (
        <div key={level} className={layout.line}>
          <Text>{`${k + 1}. ${level}`}</Text>
          <Button
            size="small"
            icon={<ArrowUpRegular />}
            aria-label={`Move ${level} up`}
            disabledFocusable={k === 0}
            onClick={() => swap(k, k - 1)}
          />
          <Button
            size="small"
            icon={<ArrowDownRegular />}
            aria-label={`Move ${level} down`}
            disabledFocusable={k === order.length - 1}
            onClick={() => swap(k, k + 1)}
          />
        </div>
      ))}
      {meaning === "ordered" && listed.length < order.length && (
        <Button onClick={() => write(order)}>This order is right</Button>
      )}
    </div>
  );
}
