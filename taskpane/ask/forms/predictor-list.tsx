import { Button, Checkbox, Input, makeStyles, Select, Text, tokens } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { listed } from "../../../src/errors";
import { nameKey } from "../../../src/names";
import type { ColumnProfile, TableProfile } from "../../../src/table/profile";
import { Hint, useLayout } from "../../controls/layout";
import { isIdentifier, isUsable } from "../question/columns";
import { formsOf } from "../question/predictors";
import type { Predictors } from "../question/question";

const useStyles = makeStyles({
  list: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) minmax(0, 1fr)",
    alignItems: "center",
    columnGap: tokens.spacingHorizontalS,
  },
  name: { gridColumn: "1" },
});

/** A list this long gets a search box. */
const SEARCHED = 8;

interface PredictorListProps {
  title: string;
  /** Tells this list's controls from another's, as in " in equation 2". */
  within?: string;
  table: TableProfile;
  columns: readonly ColumnProfile[];
  /** The model takes smooth terms and groups. */
  penalised: boolean;
  value: Predictors;
  onChange(predictors: Predictors): void;
}

export function PredictorList({
  title,
  within = "",
  table,
  columns,
  penalised,
  value,
  onChange,
}: PredictorListProps): ReactElement {
  const [layout, styles] = [useLayout(), useStyles()];
  const [query, setQuery] = useState("");
  const shown = columns.filter(({ name }) => nameKey(name).includes(nameKey(query)));
  const sensible = shown.filter((column) => isUsable(column) && !isIdentifier(column, table));
  const isTicked = ({ name }: ColumnProfile): boolean => Object.hasOwn(value, name);
  const tick = (some: readonly ColumnProfile[], ticked: boolean): void =>
    onChange(
      ticked
        ? { ...Object.fromEntries(some.map(({ name }) => [name, ""])), ...value }
        : Object.fromEntries(
            Object.entries(value).filter(([name]) => !some.some((column) => column.name === name)),
          ),
    );
  const hasAll = sensible.length > 0 && sensible.every(isTicked);
  const leftOut = shown.filter((column) => !sensible.includes(column) && !isTicked(column));
  return (
    <div role="group" aria-label={title + within} className={layout.stack}>
      <div className={layout.line} style={{ alignItems: "center" }}>
        <Text>{title}</Text>
        <Button
          size="small"
          aria-label={`${hasAll ? "Untick" : "Tick"} all${within}`}
          onClick={() => tick(hasAll ? shown : sensible, !hasAll)}
        >
          {hasAll ? "Untick all" : "Tick all"}
        </Button>
      </div>
      {columns.length > SEARCHED && (
        <Input
          type="search"
          size="small"
          aria-label={`Search the columns${within}`}
          placeholder="Search the columns"
          value={query}
          onChange={(_, data) => setQuery(data.value)}
        />
      )}
      <div className={styles.list}>
        {shown.flatMap((column) => {
          const { name } = column;
          const forms = formsOf(column, penalised);
          return [
            <Checkbox
              key={`tick ${name}`}
              className={styles.name}
              label={name}
              aria-label={`Use ${name}${within}`}
              checked={isTicked(column)}
              onChange={() => tick([column], !isTicked(column))}
            />,
            isTicked(column) && forms.length > 1 && (
              <Select
                key={`form ${name}`}
                size="small"
                className={layout.select}
                aria-label={`How ${name} counts${within}`}
                value={value[name] || forms[0].name}
                onChange={(_, data) => onChange({ ...value, [name]: data.value })}
              >
                {forms.map((form) => (
                  <option key={form.name} value={form.name}>
                    {form.label}
                  </option>
                ))}
              </Select>
            ),
          ];
        })}
      </div>
      {hasAll && leftOut.length > 0 && (
        <Hint>
          Left out:{" "}
          {listed(
            leftOut.map(({ name }) => name),
            120,
          )}
          . Such a column only names the rows, never changes, or cannot be read.
        </Hint>
      )}
    </div>
  );
}
