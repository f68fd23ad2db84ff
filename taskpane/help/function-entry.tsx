import {
  AccordionHeader,
  AccordionItem,
  AccordionPanel,
  Caption1,
  Link,
  makeStyles,
  Text,
  tokens,
} from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import type { Described, FunctionDeclaration } from "../../functions/declaration";
import { helpPath, signature } from "../../functions/help/links";
import { Hint, useLayout } from "../controls/layout";

export const useEntryStyles = makeStyles({
  heading: { flexGrow: 1, display: "flex", flexDirection: "column", paddingBlock: tokens.spacingVerticalXS },
  panel: { display: "grid", gap: tokens.spacingVerticalS, paddingBottom: tokens.spacingVerticalM },
  list: { margin: 0, fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 },
  name: {
    fontFamily: tokens.fontFamilyMonospace,
    fontWeight: tokens.fontWeightSemibold,
    marginTop: tokens.spacingVerticalXS,
  },
  help: { marginLeft: tokens.spacingHorizontalM },
  actions: { display: "flex", alignItems: "center", justifyContent: "space-between" },
});

type Item = Described & { choices?: readonly Described[] };

export function Definitions({ items }: { items: readonly Item[] }): ReactElement {
  const styles = useEntryStyles();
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

interface FunctionEntryProps {
  declaration: FunctionDeclaration;
  /** The button that inserts this function's example. */
  action: ReactNode;
}

export function FunctionEntry({ declaration, action }: FunctionEntryProps): ReactElement {
  const [layout, styles] = [useLayout(), useEntryStyles()];
  return (
    <AccordionItem value={declaration.name}>
      <AccordionHeader as="h3">
        <span className={styles.heading}>
          <Text weight="semibold">{declaration.name}</Text>
          <Hint>{declaration.summary}</Hint>
        </span>
      </AccordionHeader>
      <AccordionPanel className={styles.panel}>
        <code className={layout.code}>{signature(declaration)}</code>
        <Caption1>{declaration.result}</Caption1>
        <Definitions items={declaration.arguments} />
        {declaration.options && (
          <>
            <Text weight="semibold">Options</Text>
            <Definitions items={declaration.options} />
          </>
        )}
        <Text weight="semibold">Example</Text>
        <code className={layout.code}>{declaration.example}</code>
        <div className={styles.actions}>
          {action}
          <Link href={helpPath(declaration.name)} target="_blank" rel="noreferrer">
            Full reference
          </Link>
        </div>
      </AccordionPanel>
    </AccordionItem>
  );
}
