// The periods that a forecast is for: their number, or rows with the other predictors' values to come.
import { Field, Input } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { overlap } from "../../functions/address";
import { LIMITS } from "../../src/limits";
import { Notice, useLayout } from "../controls/layout";
import type { ReadModel } from "../controls/model-field";
import { RangeField } from "../controls/range-field";
import { useSession } from "../controls/session";
import { useTask } from "../controls/use-task";
import { type Operand, valueOperand } from "../sheet/cell-formula";

export interface ForecastRows {
  field: ReactElement;
  /** Undefined until a forecast can be made. */
  newdata?: Operand;
  /** The rows that the forecast may go beside. They are never rows of the past. */
  beside?: Operand;
}

export function useForecastRows({ forecastNeedsRows, operands: [data] }: ReadModel): ForecastRows {
  const layout = useLayout();
  const { calculator, revision } = useSession();
  const [periods, setPeriods] = useState("12");
  const [rows, setRows] = useState<Operand>();
  const arePast = useTask(async () => {
    if (rows?.kind !== "reference" || data?.kind !== "reference") return false;
    // The preview explains a reference that cannot be found.
    const areas = await Promise.all([rows, data].map(({ reference }) => calculator.locate(reference))).catch(
      () => undefined,
    );
    return !!areas && overlap(areas[0], { ...areas[1], row: areas[1].row + 1, rows: 1 });
  }, [rows, data, revision]);

  if (forecastNeedsRows) {
    const usable = arePast.value === false ? rows : undefined;
    const field = (
      <>
        <RangeField
          label="Periods to come"
          value={rows}
          hint="A row for each period after the data end, under a header row that names the other predictors."
          onChange={setRows}
        />
        {arePast.value && (
          <Notice intent="warning">
            These are the rows that the model was fitted to. Put the predictors' future values in rows of
            their own, and choose those.
          </Notice>
        )}
      </>
    );
    return { field, newdata: usable, beside: usable };
  }

  const count = Number(periods);
  const isValid = Number.isInteger(count) && count >= 1 && count <= LIMITS.periods;
  const field = (
    <Field
      label="Periods ahead"
      validationMessage={isValid ? undefined : `Enter a whole number from 1 to ${LIMITS.periods}.`}
      className={layout.field}
    >
      <Input value={periods} inputMode="numeric" onChange={(_, { value }) => setPeriods(value)} />
    </Field>
  );
  return { field, newdata: isValid ? valueOperand(count) : undefined };
}
