import type { ReactElement } from "react";
import type { Result, ResultCell } from "../../functions/sanitise";
import { ROWS_USED, WARNING } from "../../functions/worksheet/note-prefixes";
import { plainStatistic } from "../../src/labels/statistics";
import { Hint, More, useLayout, Warnings } from "../controls/layout";
import { pText } from "../controls/narrow-table";
import { briefText, ResultTable } from "../controls/result-table";
import { TaskStatus } from "../controls/task-status";
import type { Task } from "../controls/use-task";

const MOST_ROWS = 200;
const HEADLINE = ["r.squared", "AIC", "I2"].flatMap((name) => [name, plainStatistic(name)]);

/** The gist of a FIT function's report. */
export function Preview({ task }: { task: Task<Result> }): ReactElement {
  const layout = useLayout();
  const report = task.value;
  if (!report) return <TaskStatus task={task} />;
  const notes = report
    .slice(1)
    .map((row) => String(row.at(-1)))
    .filter(Boolean);
  const end = report.findIndex(([, term]) => term === "");
  const coefficients = report.slice(1, Math.min(end, MOST_ROWS + 1));
  const rows = [...new Set(coefficients.map(([equation]) => equation))].flatMap(
    (equation): ResultCell[][] => [
      [equation],
      ...coefficients
        .filter((row) => row[0] === equation)
        .map(([, term, estimate, error, , p]) => [term, estimate, error, pText(p)]),
    ],
  );
  const statistics = report
    .slice(end)
    .filter(([, name]) => HEADLINE.includes(String(name)))
    .map(
      ([equation, name, value]) => `${name}${equation === "" ? "" : ` of ${equation}`}: ${briefText(value)}.`,
    );
  return (
    <>
      <TaskStatus task={task} />
      <div className={layout.stack} aria-busy={task.state === "running"}>
        <Warnings
          warnings={notes
            .filter((note) => note.startsWith(WARNING))
            .map((note) => note.slice(WARNING.length))}
        />
        <ResultTable
          label="Coefficients"
          header={["Term", "Estimate", "Std. error", "p"]}
          rows={rows.map((cells) => ({ cells }))}
        />
        {end - 1 > MOST_ROWS && <Hint>The report has {end - 1 - MOST_ROWS} more.</Hint>}
        <Hint>{[notes.find((note) => note.startsWith(ROWS_USED)), ...statistics.slice(0, 6)].join(" ")}</Hint>
        <More title="Notes">
          {notes
            .filter((note) => !note.startsWith(WARNING))
            .map((note, index) => (
              <Hint key={index}>{note}</Hint>
            ))}
        </More>
      </div>
    </>
  );
}
