import { makeStyles, Tab, TabList, tokens } from "@fluentui/react-components";
import type { KeyboardEvent, ReactElement } from "react";

const useStyles = makeStyles({
  // The padding gives way, so that all the tabs fit in 320 pixels.
  tabs: {
    borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    "& button": { flex: "1 1 auto", paddingInline: 0, justifyContent: "center" },
  },
});

interface TabsProps<Name> {
  names: readonly Name[];
  shown: Name;
  onShow(name: Name): void;
}

/** Fluent's own arrow keys add focusable elements that are hidden from screen readers, so these replace them. */
export function Tabs<Name extends string>({ names, shown, onShow }: TabsProps<Name>): ReactElement {
  function move({ key, currentTarget }: KeyboardEvent): void {
    const at = names.indexOf(shown);
    const target = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[key];
    if (target === undefined) return;
    const next = (target + names.length) % names.length;
    onShow(names[next]);
    currentTarget.querySelectorAll("button")[next].focus();
  }
  return (
    <TabList
      data-tabster={undefined}
      size="small"
      className={useStyles().tabs}
      selectedValue={shown}
      onKeyDown={move}
      onTabSelect={(_, { value }) => onShow(value as Name)}
    >
      {names.map((name) => (
        <Tab key={name} value={name} tabIndex={name === shown ? 0 : -1}>
          {name}
        </Tab>
      ))}
    </TabList>
  );
}
