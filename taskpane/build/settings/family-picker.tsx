import { Caption1, makeStyles, Radio, RadioGroup, SearchBox, Text, tokens } from "@fluentui/react-components";
import { Fragment, type ReactElement, useEffect, useRef, useState } from "react";
import type { FamilyDefinition } from "../../../src/families/contract/definition";
import { searchFamilies } from "../../../src/families/describe/search";
import { FAMILIES } from "../../../src/families/registry";
import { FamilySketch } from "../../controls/family-sketch";
import { Hint } from "../../controls/layout";

const useStyles = makeStyles({
  list: {
    position: "relative",
    maxHeight: "264px",
    overflowY: "auto",
    border: `1px solid ${tokens.colorNeutralStroke1}`,
    borderRadius: tokens.borderRadiusMedium,
  },
  group: {
    alignSelf: "stretch",
    flexShrink: 0,
    padding: "4px 8px",
    backgroundColor: tokens.colorNeutralBackground3,
  },
  family: { alignSelf: "stretch", flexShrink: 0, "& label": { flexGrow: 1 } },
  label: {
    display: "grid",
    gridTemplateColumns: "minmax(0, 1fr) auto",
    alignItems: "center",
    columnGap: "6px",
  },
  text: { display: "grid" },
});

interface FamilyPickerProps {
  chosen?: string;
  suited: readonly FamilyDefinition[];
  onChange(family: FamilyDefinition): void;
}

export function FamilyPicker({ chosen, suited, onChange }: FamilyPickerProps): ReactElement {
  const styles = useStyles();
  const [query, setQuery] = useState("");
  const list = useRef<HTMLDivElement>(null);
  // Only the list scrolls, which scrollIntoView would not ensure.
  useEffect(() => {
    const [frame, row] = [list.current, list.current?.querySelector("input:checked")?.parentElement];
    if (!frame || !row) return;
    const hidden =
      row.offsetTop + row.offsetHeight < frame.scrollTop ||
      row.offsetTop > frame.scrollTop + frame.clientHeight;
    if (hidden) frame.scrollTop = row.offsetTop - row.offsetHeight;
  }, [chosen, suited.length]);
  const groups = (
    query.trim() === ""
      ? [
          { title: "These suit the response", families: suited },
          {
            title: suited.length > 0 ? "Others" : "All families",
            families: FAMILIES.filter((family) => !suited.includes(family)),
          },
        ]
      : [{ title: "Best matches first", families: searchFamilies(query).items }]
  ).filter(({ families }) => families.length > 0);
  return (
    <>
      <SearchBox
        aria-label="Search the families"
        placeholder="Search"
        value={query}
        onChange={(_, { value }) => setQuery(value)}
      />
      {groups.length === 0 ? (
        <Hint>No family mentions that. Try fewer words.</Hint>
      ) : (
        <RadioGroup
          ref={list}
          aria-label="Families"
          className={styles.list}
          value={chosen ?? ""}
          onChange={(_, { value }) => FAMILIES.filter(({ name }) => name === value).forEach(onChange)}
        >
          {groups.map(({ title, families }) => (
            <Fragment key={title}>
              <Caption1 className={styles.group}>{title}</Caption1>
              {families.map((family) => (
                <Radio
                  key={family.name}
                  value={family.name}
                  className={styles.family}
                  label={
                    <span className={styles.label}>
                      <span className={styles.text}>
                        <Text weight="semibold">{family.name}</Text> <Hint>{family.summary}</Hint>
                      </span>
                      <FamilySketch family={family} />
                    </span>
                  }
                />
              ))}
            </Fragment>
          ))}
        </RadioGroup>
      )}
    </>
  );
}
