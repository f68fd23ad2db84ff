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
import type { Described, FunctionDeclaration } from "../functions/declaration";
import { helpPath, signature } from "../functions/help/links";

const useStyles = makeStyles({
  heading: { display: "flex", flexDirection: "column", paddingBlock: tokens.spacingVerticalXS },
  summary: { color: tokens.colorNeutralForeground2 },
  panel: { display: "grid", gap: tokens.spacingVerticalS, paddingBottom: tokens.spacingVerticalM },
  code: {
    fontFamily: tokens.fontFamilyMonospace,
    fontSize: tokens.fontSizeBase200,
    backgroundColor: tokens.colorNeutralBackground3,
    borderRadius: tokens.borderRadiusMedium,
    padding: tokens.spacingHorizontalS,
    overflowWrap: "anywhere",
  },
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

function Definitions({ items }: { items: readonly Item[] }): ReactElement {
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

interface FunctionEntryProps {
  declaration: FunctionDeclaration;
  /** The button that inserts this function's example. */
  action: ReactNode;
}

export function FunctionEntry({ declaration, action }: FunctionEntryProps): ReactElement {
  const styles = useStyles();
  return (
    <AccordionItem value={declaration.name}>
      <AccordionHeader as="h3">
        <span className={styles.heading}>
          <Text weight="semibold">{declaration.name}</Text>
          <Caption1 className={styles.summary}>{declaration.summary}</Caption1>
        </span>
      </AccordionHeader>
      <AccordionPanel className={styles.panel}>
        <code className={styles.code}>{signature(declaration)}</code>
        <Caption1>{declaration.result}</Caption1>
        <Definitions items={declaration.arguments} />
        {declaration.options && (
          <>
            <Text weight="semibold">Options</Text>
            <Definitions items={declaration.options} />
          </>
        )}
        <Text weight="semibold">Example</Text>
        <code className={styles.code}>{declaration.example}</code>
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
