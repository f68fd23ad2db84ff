// One entry of the help, which folds open: a function, a family, or a function of formulas.
import {
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  makeStyles,
  Text,
  tokens,
} from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import type { Described } from "../../functions/declaration";
import { Hint } from "../controls/layout";

const useStyles = makeStyles({
  heading: { flexGrow: 1, display: "flex", flexDirection: "column", paddingBlock: tokens.spacingVerticalXS },
  panel: { display: "grid", gap: tokens.spacingVerticalS, paddingBottom: tokens.spacingVerticalM },
  list: { margin: 0, fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 },
  name: {
    fontFamily: tokens.fontFamilyMonospace,
    fontWeight: tokens.fontWeightSemibold,
    marginTop: tokens.spacingVerticalXS,
  },
  help: { marginLeft: tokens.spacingHorizontalM },
});

type Item = Described & { choices?: readonly Described[] };

export function Definitions({ items }: { items: readonly Item[] }): ReactElement {
  const styles = useStyles();
  return (
    <dl className={styles.list}>
      {items.map(({ name, help, choices }) => (
        <div key={name}>
          <dt className={styles.name}>{name}</dt>
          <dd className={styles.help}>
            {help}
            {choices && <Definitions items={choices} />}
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface EntryProps {
  name: string;
  /** The heading, where it is not just the name. */
  title?: string;
  summary: string;
  picture?: ReactNode;
  children: ReactNode;
}

export function Entry({ name, title = name, summary, picture, children }: EntryProps): ReactElement {
  const styles = useStyles();
  return (
    <AccordionItem value={name}>
      <AccordionHeader as="h3">
        <span className={styles.heading}>
          <Text weight="semibold">{title}</Text>
          <Hint>{summary}</Hint>
        </span>
        {picture}
      </AccordionHeader>
      <AccordionPanel className={styles.panel}>{children}</AccordionPanel>
    </AccordionItem>
  );
}
