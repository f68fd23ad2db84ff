import { Caption1, Checkbox, makeStyles, Select, tokens } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { nameText } from "../../src/formula/syntax/expression";
import type { ColumnProfile } from "../../src/table/profile";
import { isDate } from "../ask/question/columns";
import { Hint, useLayout } from "../controls/layout";
import { type Outline, type Role, TRANSFORMS, variableOf, withRole, withVariable } from "./draft/outline";

const useStyles = makeStyles({
  // The headers stay in sight while the columns scroll.
  frame: {
    maxHeight: "420px",
    overflowY: "auto",
    "& thead": { position: "sticky", top: 0, zIndex: 1, backgroundColor: tokens.colorNeutralBackground1 },
  },
  name: { display: "grid", justifyItems: "start", fontSize: tokens.fontSizeBase300, paddingBlock: "2px" },
  tick: { "&&": { textAlign: "center" }, width: "1%", whiteSpace: "nowrap" },
  problem: { color: tokens.colorStatusDangerForeground1 },
});

const ROLES = ["response", "predictor"] as const;

interface ColumnTableProps {
  columns: readonly ColumnProfile[];
  /** Undefined while the formula cannot be read. */
  outline?: Outline;
  responseLabel: string;
  onChange(outline: Outline): void;
}

function describe(column: ColumnProfile): string {
  const { type, labels, distinct, missing, problem } = column;
  const categories =
    labels.length > 0 ? `Text, ${labels.length} ${labels.length > 1 ? "categories" : "category"}` : "Text";
  const kind =
    distinct === 0 && !problem
      ? "Empty"
      : { number: isDate(column) ? "Date" : "Number", logical: "True or false", text: categories }[type];
  return missing > 0 ? `${kind} · ${missing} missing` : kind;
}

export function ColumnTable({ columns, outline, responseLabel, onChange }: ColumnTableProps): ReactElement {
  const [layout, styles] = [useLayout(), useStyles()];
  const headings = { response: responseLabel, predictor: "Predictor" };

  function transformSelect({ name, type }: ColumnProfile, role: Role): ReactElement | undefined {
    const variable = outline && variableOf(outline, name, role);
    if (!outline || !variable || type !== "number") return undefined;
    const forms = TRANSFORMS.map((transform) => ({ ...transform, text: transform.wrap(nameText(name)) }));
    return (
      <Select
        key={role}
        size="small"
        aria-label={`Form of ${name}`}
        value={variable}
        onChange={(_, { value }) => onChange(withVariable(outline, role, variable, value))}
      >
        {forms
          .filter(({ forResponses, text }) => role === "predictor" || forResponses || text === variable)
          .map(({ label, text }) => (
            <option key={label} value={text}>
              {label}
            </option>
          ))}
      </Select>
    );
  }

  return (
    <div className={styles.frame}>
      <table className={layout.table} aria-label="Columns">
        <thead>
          <tr>
            <th scope="col">Column</th>
            {ROLES.map((role) => (
              <th key={role} scope="col" className={styles.tick}>
                {headings[role]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {columns.map((column, index) => (
            <tr key={index}>
              <th scope="row">
                <div className={styles.name}>
                  {column.name}
                  <Hint>{describe(column)}</Hint>
                  {column.problem && <Caption1 className={styles.problem}>{column.problem}</Caption1>}
                  {ROLES.map((role) => transformSelect(column, role))}
                </div>
              </th>
              {ROLES.map((role) => (
                <td key={role} className={styles.tick}>
                  <Checkbox
                    aria-label={`${headings[role]}: ${column.name}`}
                    disabled={!outline}
                    checked={!!outline && !!variableOf(outline, column.name, role)}
                    onChange={(_, { checked }) =>
                      outline && onChange(withRole(outline, column.name, checked ? role : undefined))
                    }
                  />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
