// The help on the notation for groups. It is no function, so design/groups reads it.
import type { FormulaHelp } from "./formula-function";

export const GROUP_NOTATIONS: readonly FormulaHelp[] = [
  {
    name: "(1 | g)",
    example: "(1 | g)",
    summary:
      "Each group of g, such as a shop or a patient, has a level of its own, drawn towards the average. (1 | region/shop) nests one grouping in another.",
    keywords: [
      "random effects",
      "random intercepts",
      "mixed model",
      "mixed effects",
      "multilevel",
      "hierarchical",
      "repeated measures",
      "groups",
      "lmer",
      "glmer",
      "GLMM",
    ],
  },
  {
    name: "(x | g)",
    example: "x + (x | g)",
    summary: "Each group has its own level and its own slope in x. With || the two are uncorrelated.",
    keywords: ["random slopes", "random effects", "mixed model", "growth"],
  },
];
