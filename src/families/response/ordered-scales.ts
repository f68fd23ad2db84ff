// Scales whose order everyone knows, so that an ordered family needs no option levels for them.
import { nameKey } from "../../names";

/** Each runs from lowest to highest. Labels that share a step have no agreed order between them. */
const SCALES = [
  "none < very low < low < medium/mid/middle/moderate/average/normal < high < very high < critical/extreme",
  "terrible/awful < very poor/very bad < poor/bad < below average < fair/average/ok/okay/neutral/satisfactory/acceptable < above average < good < very good < excellent/outstanding",
  "strongly disagree/completely disagree/totally disagree/disagree strongly < disagree < somewhat disagree/slightly disagree/tend to disagree < neutral/neither/neither agree nor disagree/neither disagree nor agree/undecided < somewhat agree/slightly agree/tend to agree < agree < strongly agree/completely agree/totally agree/agree strongly",
  "never < almost never/very rarely < rarely/seldom < occasionally < sometimes < often/frequently < usually/very often/very frequently/most of the time < almost always < always",
  "never < yearly/annually < quarterly < monthly < weekly < daily",
  ...[
    ["dissatisfied", "satisfied"],
    ["unsatisfied", "satisfied"],
    ["unhappy", "happy"],
    ["unlikely", "likely"],
    ["unimportant", "important"],
    ["negative", "positive"],
  ].map(([low, high]) => twoSided(low, high)),
  "not at all < slightly/a little < somewhat < moderately < very/very much < extremely",
  "none/absent < minimal < mild/slight < moderate < severe < very severe/critical",
  "much worse < worse < same/the same/about the same/no change/unchanged < better < much better",
  "very small < small < medium < large < very large/extra large",
  "no < maybe < yes",
].map((scale) => scale.split(" < ").map((step) => step.split("/")));

function twoSided(low: string, high: string): string {
  const side = (word: string): string[] => [
    `somewhat ${word}/slightly ${word}/fairly ${word}`,
    word,
    `very ${word}`,
    `extremely ${word}/completely ${word}`,
  ];
  const middle = `neutral/neither/neither ${high} nor ${low}/neither ${low} nor ${high}`;
  return [...side(low).reverse(), middle, ...side(high)].join(" < ");
}

/** The labels from lowest to highest, if each is its own step of one scale. */
export function inKnownOrder(labels: readonly string[]): string[] | undefined {
  const keys = labels.map((label) => nameKey(label.replace(/[_-]/g, " ")));
  for (const scale of SCALES) {
    const steps = keys.map((key) => scale.findIndex((step) => step.includes(key)));
    if (steps.includes(-1) || new Set(steps).size < steps.length) continue;
    return scale.flatMap((_, step) => labels.filter((__, k) => steps[k] === step));
  }
  return undefined;
}
