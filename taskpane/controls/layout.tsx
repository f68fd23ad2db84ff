import {
  Caption1,
  Field,
  makeStyles,
  MessageBar,
  MessageBarBody,
  type MessageBarIntent,
  Select,
  Text,
  Textarea,
  tokens,
} from "@fluentui/react-components";
import { type ReactElement, type ReactNode, useState } from "react";

export const useLayout = makeStyles({
  stack: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: tokens.spacingVerticalS },
  view: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: tokens.spacingVerticalL },
  row: { display: "flex", flexWrap: "wrap", alignItems: "center", gap: tokens.spacingHorizontalS },
  /** Its first child takes the room that the others leave. */
  line: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr)",
    gridAutoFlow: "column",
    alignItems: "end",
    gap: tokens.spacingHorizontalXS,
  },
  halves: {
    display: "grid",
    gridTemplateColumns: "repeat(2, minmax(0, 1fr))",
    alignItems: "end",
    gap: tokens.spacingHorizontalS,
  },
  field: { gridTemplateColumns: "minmax(0, 1fr)" },
  select: { "& select": { minWidth: 0, width: "100%", textOverflow: "ellipsis" } },
  heading: { margin: 0 },
  summary: { cursor: "pointer", paddingBlock: tokens.spacingVerticalXS },
  quiet: { color: tokens.colorNeutralForeground2 },
  monospace: { "& textarea": { fontFamily: tokens.fontFamilyMonospace, fieldSizing: "content" } },
  code: {
    display: "block",
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    backgroundColor: tokens.colorNeutralBackground3,
    borderRadius: tokens.borderRadiusMedium,
    padding: tokens.spacingHorizontalS,
    lineHeight: tokens.lineHeightBase200,
    whiteSpace: "pre-wrap",
  },
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    "& tr": { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
    "& th, & td": { padding: "2px 3px" },
    "& th": { textAlign: "start" },
    "& tbody th": { fontWeight: tokens.fontWeightRegular },
  },
});

export function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  const layout = useLayout();
  return (
    <div className={layout.stack}>
      <Text as="h2" weight="semibold" size={400} className={layout.heading}>
        {title}
      </Text>
      {children}
    </div>
  );
}

export function Hint({ children }: { children: ReactNode }): ReactElement {
  return <Caption1 className={useLayout().quiet}>{children}</Caption1>;
}

export function Notice({
  intent,
  children,
}: {
  intent: MessageBarIntent;
  children: ReactNode;
}): ReactElement {
  return (
    <MessageBar intent={intent} layout="multiline" role={intent === "error" ? "alert" : "status"}>
      <MessageBarBody>{children}</MessageBarBody>
    </MessageBar>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }): ReactElement {
  return (
    <>
      {warnings.map((warning, index) => (
        <Notice key={index} intent="warning">
          {warning}
        </Notice>
      ))}
    </>
  );
}

interface ValueProps {
  label: string;
  value: string;
  hint?: string;
  disabled?: boolean;
  onChange(value: string): void;
}

export type Option = readonly [value: string, label: string];

export function plainOptions(values: readonly string[]): Option[] {
  return values.map((value) => [value, value]);
}

/** A value that is not among the options, as one that was typed elsewhere, is shown as one more. */
export function Choice({
  label,
  value,
  options,
  hint,
  disabled,
  onChange,
}: ValueProps & { options: readonly Option[] }): ReactElement {
  const layout = useLayout();
  const all = options.some(([each]) => each === value) ? options : [...options, [value, value]];
  return (
    <Field label={label} hint={hint} className={layout.field}>
      <Select
        value={value}
        disabled={disabled}
        className={layout.select}
        onChange={(_, data) => onChange(data.value)}
      >
        {all.map(([each, text], index) => (
          <option key={index} value={each}>
            {text}
          </option>
        ))}
      </Select>
    </Field>
  );
}

export function CodeField({
  label,
  value,
  hint,
  error,
  disabled,
  onChange,
}: ValueProps & { error?: string }): ReactElement {
  const layout = useLayout();
  return (
    <Field label={label} hint={hint} validationMessage={error} className={layout.field}>
      <Textarea
        value={value}
        disabled={disabled}
        resize="vertical"
        spellCheck={false}
        className={layout.monospace}
        onChange={(_, data) => onChange(data.value)}
      />
    </Field>
  );
}

/** Settings that most models do without, folded away. */
export function More({ title, children }: { title: ReactNode; children: ReactNode }): ReactElement {
  const layout = useLayout();
  return (
    <details>
      <summary className={layout.summary}>{title}</summary>
      <div className={layout.stack}>{children}</div>
    </details>
  );
}

/** A fold for contents that take work: they exist only while they are on show. */
export function Fold({ title, children }: { title: string; children: ReactNode }): ReactElement {
  const layout = useLayout();
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary className={layout.summary}>{title}</summary>
      {isOpen && <div className={layout.stack}>{children}</div>}
    </details>
  );
}
