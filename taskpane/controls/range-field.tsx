import { Button, Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { type Area, parseReference, type Reference } from "../../functions/address";
import { type Operand, operandText, referenceOperand } from "../sheet/cell-formula";
import { selectedData } from "../sheet/selected-data";
import type { Workbook } from "../workbook";
import { useLayout } from "./layout";
import { RowsBelow } from "./rows-below";
import { useSession } from "./session";
import { TaskStatus } from "./task-status";
import { useAction } from "./use-task";

interface RangeFieldProps {
  label: string;
  value?: Operand;
  hint?: string;
  /** What a selection stands for. */
  take?(workbook: Workbook, selection: Area): Promise<Reference>;
  onChange(value: Operand | undefined): void;
}

export function RangeField({
  label,
  value,
  hint,
  take = selectedData,
  onChange,
}: RangeFieldProps): ReactElement {
  const layout = useLayout();
  const { calculator, selection } = useSession();
  const [typed, setTyped] = useState<string>();
  const taking = useAction<void>();
  function commit(): void {
    if (typed === undefined) return;
    const text = typed.trim().replace(/^=/, "");
    onChange(text === "" ? undefined : referenceOperand(parseReference(text, selection?.sheet)));
    setTyped(undefined);
  }
  const takeSelection = async (): Promise<void> => {
    const { workbook } = calculator;
    onChange(referenceOperand(await take(workbook, await workbook.selection())));
  };
  return (
    <>
      <Field label={label} hint={hint} className={layout.field}>
        <div className={layout.line}>
          <Input
            value={typed ?? (value ? operandText(value) : "")}
            spellCheck={false}
            onChange={(_, data) => setTyped(data.value)}
            onBlur={commit}
            onKeyDown={({ key }) => key === "Enter" && commit()}
          />
          <Button aria-label={`Use selection as ${label}`} onClick={() => taking.start(takeSelection)}>
            Use selection
          </Button>
        </div>
      </Field>
      <TaskStatus task={taking} />
      {take === selectedData && value?.kind === "reference" && (
        <RowsBelow
          reference={value.reference}
          onChange={(reference) => onChange(referenceOperand(reference))}
        />
      )}
    </>
  );
}
