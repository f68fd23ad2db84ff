// Where and how a result goes into the workbook, and the question before anything is overwritten.
import { Button, Checkbox, Radio, RadioGroup } from "@fluentui/react-components";
import { type ReactElement, useEffect, useRef, useState } from "react";
import {
  addressOf,
  type Area,
  cornerOf,
  type Reference,
  referenceText,
  referenceTo,
} from "../../functions/address";
import type { Result } from "../../functions/sanitise";
import { refuse } from "../../src/errors";
import type { Job } from "../sheet/calculator";
import { type Call, type Operand, operandText } from "../sheet/cell-formula";
import { type Destination, insert, type Inserted, placeBeside } from "../sheet/insertion";
import { dataRangeOf, moveData } from "../sheet/moved-data";
import { sheetNameFor } from "../sheet/naming";
import { Hint, Notice, useLayout } from "./layout";
import { RangeField } from "./range-field";
import { useSession } from "./session";
import { TaskStatus } from "./task-status";
import { type Task, useAction, useTask } from "./use-task";

type Place = "edited" | "beside" | "sheet" | "cell";

interface InsertPanelProps {
  call: Call;
  preview: Task<Result>;
  /** Names a new sheet, after the model's response. */
  title: string;
  /** The rows that the result lines up with. */
  beside?: Reference;
  /** The call takes so long that, as a formula, it would run for a while after every edit. */
  slow?: boolean;
  /** The cell whose formula the call replaces. */
  edited?: { cell: Area; call: Call };
  onInserted?(area: Area, live: boolean): void;
}

const firstCell = (_: unknown, selection: Area): Promise<Reference> =>
  Promise.resolve(referenceTo(cornerOf(selection)));

export function InsertPanel({
  call,
  preview,
  title,
  beside,
  slow,
  edited,
  onInserted,
}: InsertPanelProps): ReactElement {
  const layout = useLayout();
  const { calculator, revision } = useSession();
  const places: [Place, string][] = [
    ...(edited
      ? [["edited", `In place of ${referenceText(referenceTo(edited.cell))}`] as [Place, string]]
      : []),
    ...(beside ? [["beside", "Beside the data"] as [Place, string]] : []),
    ["sheet", "On a new sheet"],
    ["cell", "At a cell"],
  ];
  const [picked, setPlace] = useState<Place>();
  const place = places.find(([each]) => each === picked)?.[0] ?? places[0][0];
  const [cell, setCell] = useState<Operand>();
  const [wantsValues, setWantsValues] = useState<boolean>();
  const references = call.operands.flatMap((operand) =>
    operand.kind === "reference" ? [operand.reference] : [],
  );
  const size = useTask(async () => {
    const areas = await Promise.all(references.map((reference) => calculator.extent(reference)));
    return areas.reduce((cells, { rows, columns }) => cells + rows * columns, 0);
  }, [references, revision]);
  const tooLarge = (size.value ?? 0) > calculator.workbook.cellLimit;
  const asValues = place !== "edited" && (wantsValues ?? (tooLarge || !!slow));
  // Only the host can calculate such an argument, so the formula goes in unseen.
  const unseen = call.operands.some(({ kind }) => kind === "foreign");

  async function destination(result?: Result): Promise<Destination> {
    if (edited && place === "edited") return { cell: edited.cell, replacing: edited.call };
    if (place === "sheet") return { newSheet: await sheetNameFor(calculator, call, title) };
    if (beside && place === "beside") {
      const needed = { rows: result?.length ?? 1, columns: result?.[0].length ?? 1 };
      return { cell: await placeBeside(calculator.workbook, await calculator.locate(beside), needed) };
    }
    if (cell?.kind !== "reference") {
      refuse("Enter the cell for the result, or select it and press Use selection.");
    }
    return { cell: cornerOf(await calculator.locate(cell.reference)) };
  }
  const inserting = useAction<Inserted>();
  const button = useRef<HTMLButtonElement>(null);
  function start(overwrite: boolean): void {
    button.current?.focus();
    inserting.start(async (job: Job) => {
      // Values never recalculate, so they come from the cells as they are now.
      if (asValues) calculator.forget();
      const result = asValues ? await calculator.evaluate(call, job) : preview.value;
      const outcome = await insert(
        calculator,
        { call, result, asValues },
        await destination(result),
        overwrite,
        job,
      );
      if (!("area" in outcome)) return outcome;
      const [from, to] = [edited?.call, call].map(dataRangeOf);
      if (place === "edited" && from && to) await moveData(calculator, outcome.area, from, to);
      onInserted?.(outcome.area, !asValues);
      return outcome;
    });
  }
  const outcome = inserting.state === "done" ? inserting.value : undefined;
  // A question holds only for the settings that it was asked about.
  const settings = JSON.stringify([call, picked, cell, wantsValues]);
  useEffect(() => {
    if (inserting.state !== "running") inserting.start();
  }, [settings]);

  return (
    <>
      <RadioGroup
        aria-label="Where to put it"
        layout="horizontal"
        style={{ flexWrap: "wrap" }}
        value={place}
        onChange={(_, { value }) => setPlace(value as Place)}
      >
        {places.map(([value, label]) => (
          <Radio key={value} value={value} label={label} />
        ))}
      </RadioGroup>
      {place === "cell" && <RangeField label="Cell" value={cell} take={firstCell} onChange={setCell} />}
      {place !== "edited" && (
        <Checkbox
          label="Write values, which will not update"
          checked={asValues}
          onChange={(_, { checked }) => setWantsValues(checked === true)}
        />
      )}
      {tooLarge && (
        <Hint>
          This Excel may not pass more than {calculator.workbook.cellLimit.toLocaleString("en")} cells to a
          function. Values avoid that, and a model written as values still predicts.
        </Hint>
      )}
      {slow && (
        <Hint>As a formula, this would be worked out again after every edit, which takes a while.</Hint>
      )}
      <div className={layout.row}>
        <Button
          ref={button}
          appearance="primary"
          disabledFocusable={inserting.state === "running" || !(preview.state === "done" || unseen)}
          onClick={() => start(false)}
        >
          {place === "edited" ? "Apply" : "Insert"}
        </Button>
      </div>
      <TaskStatus task={inserting} />
      {outcome && "question" in outcome && (
        <>
          <Notice intent="warning">{outcome.question} Overwrite?</Notice>
          <div className={layout.row}>
            <Button
              autoFocus
              onClick={() => {
                button.current?.focus();
                inserting.start();
              }}
            >
              Keep the cells
            </Button>
            <Button onClick={() => start(true)}>Overwrite</Button>
          </div>
        </>
      )}
      {outcome && "area" in outcome && (
        <Notice intent="success">
          Written to {addressOf(outcome.area)} of the sheet {outcome.area.sheet}.
        </Notice>
      )}
      {!asValues && <code className={layout.code}>={operandText(call)}</code>}
    </>
  );
}
