import { Caption1, Link, makeStyles, Text } from "@fluentui/react-components";
import type { ReactElement, ReactNode } from "react";
import type { FunctionDeclaration } from "../../functions/declaration";
import { helpPath, signature } from "../../functions/help/links";
import { useLayout } from "../controls/layout";
import { Definitions, Entry } from "./entry";

const useStyles = makeStyles({
  actions: { display: "flex", alignItems: "center", justifyContent: "space-between" },
});

interface FunctionEntryProps {
  declaration: FunctionDeclaration;
  /** The button that inserts this function's example. */
  action: ReactNode;
}

export function FunctionEntry({ declaration, action }: FunctionEntryProps): ReactElement {
  const [layout, styles] = [useLayout(), useStyles()];
  return (
    <Entry name={declaration.name} summary={declaration.summary}>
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
    </Entry>
  );
}
