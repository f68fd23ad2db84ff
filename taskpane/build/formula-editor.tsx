// One formula, as controls and as text. Each follows the other.
import { Button, Checkbox, makeStyles, tokens } from "@fluentui/react-components";
import { DismissRegular } from "@fluentui/react-icons";
import { type ReactElement, useState } from "react";
import { SpillfitError } from "../../src/errors";
import { parseFormula } from "../../src/formula/syntax/formula";
import type { ColumnProfile } from "../../src/table/profile";
import { Choice, CodeField, More, type Option, plainOptions, useLayout } from "../controls/layout";
import { ColumnTable } from "./column-table";
import {
  hasResponse,
  mainEffects,
  type Outline,
  outlineText,
  placeOfError,
  readOutline,
  variableOf,
} from "./draft/outline";
import { numberOptions } from "./settings/settings-props";

const useStyles = makeStyles({
  mark: {
    color: "inherit",
    backgroundColor: tokens.colorStatusDangerBackground2,
    textDecorationLine: "underline",
    textDecorationStyle: "wavy",
  },
});

interface FormulaEditorProps {
  text: string;
  columns: readonly ColumnProfile[];
  responseLabel: string;
  /** A new response takes the place of the old. */
  oneResponse?: boolean;
  /** Why the fit was refused, which may point into this formula. */
  refusal?: SpillfitError;
  onChange(text: string): void;
}

function syntaxError(text: string, headers: readonly string[]): SpillfitError | undefined {
  try {
    if (hasResponse(text)) parseFormula(text, headers);
    return undefined;
  } catch (error) {
    if (error instanceof SpillfitError) return error;
    throw error;
  }
}

export function FormulaEditor({
  text,
  columns,
  responseLabel,
  oneResponse,
  refusal,
  onChange,
}: FormulaEditorProps): ReactElement {
  const [layout, styles] = [useLayout(), useStyles()];
  const headers = columns.map(({ name }) => name);
  const outline = readOutline(text, headers);
  const change = (next: Outline): void =>
    onChange(outlineText(oneResponse ? { ...next, responses: next.responses.slice(-1) } : next));
  const own = syntaxError(text, headers);
  const fault = own ?? refusal;
  const place = fault && placeOfError(text, fault.details);
  return (
    <>
      <ColumnTable columns={columns} outline={outline} responseLabel={responseLabel} onChange={change} />
      {outline && <OtherTerms outline={outline} columns={columns} onChange={change} />}
      <CodeField
        label="Formula"
        value={text}
        error={own || place ? fault?.message : undefined}
        onChange={onChange}
      />
      {place && (
        <code className={layout.code}>
          {text.slice(0, place[0])}
          <mark className={styles.mark}>{text.slice(...place) || " … "}</mark>
          {text.slice(place[1])}
        </code>
      )}
    </>
  );
}

interface OtherTermsProps {
  outline: Outline;
  columns: readonly ColumnProfile[];
  onChange(outline: Outline): void;
}

/** Interactions, the intercept, the offset, and terms that were typed. */
function OtherTerms({ outline, columns, onChange }: OtherTermsProps): ReactElement {
  const layout = useLayout();
  const [picked, setPicked] = useState(["", ""]);
  const { terms, offsets, intercept } = outline;
  const effects = mainEffects(outline);
  const pair = picked.map((each, k) => (effects.includes(each) ? each : effects[k]));
  const isNew =
    pair[0] !== pair[1] &&
    !terms.some((term) => term.length === 2 && pair.every((each) => term.includes(each)));
  const ticked = columns.map(({ name }) => variableOf(outline, name, "predictor"));
  const others = terms.filter((term) => term.length > 1 || !ticked.includes(term[0]));
  const offsetOptions = numberOptions(columns).flatMap(([text, name]): Option[] => [
    [text, name],
    [`log(${text})`, `Logarithm of ${name}`],
  ]);
  return (
    <>
      {others.length > 0 && (
        <div className={layout.row}>
          {others.map((term) => (
            <Button
              key={term.join(":")}
              size="small"
              icon={<DismissRegular />}
              iconPosition="after"
              aria-label={`Remove ${term.join(" × ")}`}
              onClick={() => onChange({ ...outline, terms: terms.filter((each) => each !== term) })}
            >
              {term.join(" × ")}
            </Button>
          ))}
        </div>
      )}
      <More title="Interactions, intercept and offset">
        {effects.length > 1 && (
          <>
            <div className={layout.halves}>
              {["Let the effect of", "depend on"].map((label, k) => (
                <Choice
                  key={label}
                  label={label}
                  value={pair[k]}
                  options={plainOptions(effects)}
                  onChange={(value) => setPicked(pair.map((each, j) => (j === k ? value : each)))}
                />
              ))}
            </div>
            <Button
              disabledFocusable={!isNew}
              onClick={() => onChange({ ...outline, terms: [...terms, pair] })}
            >
              Add the interaction
            </Button>
          </>
        )}
        <Checkbox
          label="Intercept"
          checked={intercept}
          onChange={() => onChange({ ...outline, intercept: !intercept })}
        />
        <Choice
          label="Offset"
          hint="A term whose coefficient is 1. For counts, take the logarithm of the exposure."
          value={offsets.join(" + ")}
          options={[["", "None"], ...offsetOptions]}
          onChange={(value) => onChange({ ...outline, offsets: value === "" ? [] : [value] })}
        />
      </More>
    </>
  );
}
