import { tokens } from "@fluentui/react-components";
import { type ReactElement, useMemo } from "react";
import type { FamilyDefinition } from "../../src/families/contract/definition";
import { sketchOf } from "../../src/families/describe/thumbnail";

const [WIDTH, HEIGHT] = [48, 28];

export function FamilySketch({ family }: { family: FamilyDefinition }): ReactElement {
  const { discrete, heights } = useMemo(() => sketchOf(family), [family]);
  const step = WIDTH / (heights.length - (discrete ? 0 : 1));
  const path = discrete
    ? heights.map((height, k) => `M${k * step},${HEIGHT}v${-HEIGHT * height}h${step - 1}V${HEIGHT}z`).join("")
    : `M0,${HEIGHT}${heights.map((height, k) => `L${k * step},${HEIGHT * (1 - height)}`).join("")}V${HEIGHT}z`;
  return (
    <svg
      width={WIDTH}
      height={HEIGHT}
      aria-hidden
      style={{ color: tokens.colorBrandForeground1, flexShrink: 0 }}
    >
      <path d={path} fill="currentColor" />
    </svg>
  );
}
