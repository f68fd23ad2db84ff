// Family calls that can mean another model than they seem to. Only a new fit asks: a saved model keeps its family.
import { listed, quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import { isEverydayName } from "../../../families/call/names/family-names";
import { readFamily } from "../../../families/call/read-family";
import { admits } from "../../../families/contract/support";
import { type Frame, readResponseAsCategories } from "../../../formula/rows/training-frame";
import { ungroup } from "../../../formula/syntax/expression";
import { nameKey } from "../../../names";

export interface MeantFamily {
  family: Family;
  notes: string[];
  warnings: string[];
}

/** The family that `asked` means for uncensored responses. Two outcomes other than 0 and 1 are recoded in the frame. */
export function meantFamily(frame: Frame, asked: Family): MeantFamily {
  const { responses } = frame;
  const asAsked: MeantFamily = { family: asked, notes: [], warnings: [] };
  if (nameKey(asked.typedName) === "gumbel" && responses.length > 1) {
    refuse(
      `gumbel takes one response column, not ${responses.length}. VGAM would read them as each period's several largest values. For separate responses, use gumbelff.`,
    );
  }
  if (asked.typedName === "binom2.Rho" && !asked.settings.has("rho")) {
    refuse(
      "VGAM's binom2.Rho holds the correlation at a known value. Write binom2.rho(rho=0), or binom2.rho to estimate it.",
    );
  }
  const parallel = asked.name === "dirmultinomial" ? asked.settings.expression("parallel") : undefined;
  if (parallel && (ungroup(parallel).kind === "binary" || asked.settings.flag("parallel"))) {
    refuse(
      "parallel would tie phi to the shares of dirmultinomial, which VGAM does not do. Remove it. For one slope in the shares of three columns, use the option constraints=list(x=rbind(1, 1, 0)).",
    );
  }
  if (asked.name === "binomialff" && isEverydayName(asked.typedName, asked.name) && responses.length === 1) {
    const pair = twoValuesOf(responses[0].values);
    // Two values from 0 to 1 are outcomes already, or else proportions.
    if (pair && responses[0].levels.length === 0 && (pair[0] < 0 || pair[1] > 1)) {
      readResponseAsCategories(frame, 0, pair);
    }
  }
  if (asked.name === "posbinomial" && asked.settings.flag("omit.constant")) {
    const warning =
      "omit.constant changes no estimate, and is not used: logLik keeps the binomial coefficients, so that AIC compares across families.";
    return { ...asAsked, warnings: [warning] };
  }
  const { support } = asked.distribution;
  const turned =
    support.kind === "angle" && responses.find(({ values }) => values.some((y) => !admits(support, y)));
  if (turned) {
    const warning = `${quote(turned.name)} has angles outside 0 to 2π, which were moved by a whole turn. They must be in radians.`;
    return { ...asAsked, warnings: [warning] };
  }
  if (asked.name === "studentt") {
    const warning =
      "studentt holds the location at 0 and the scale at 1, as in VGAM. To estimate them, use studentt3.";
    return { ...asAsked, warnings: [warning] };
  }
  if (asked.name !== "logistic") return asAsked;
  const outcomes = responses.map(({ values }) => twoValuesOf(values));
  if (!outcomes.every((pair) => pair !== undefined)) return asAsked;

  const names = listed(
    responses.map(({ name }) => name),
    40,
  );
  const subject = `${names} ${responses.length > 1 ? "each have" : "has"} two values`;
  if (asked.settings.entries().length > 0) {
    const warning = `${subject}, but logistic with arguments is a distribution for measurements. For logistic regression, use binomialff.`;
    return { ...asAsked, warnings: [warning] };
  }
  outcomes.forEach(([low, high], index) => {
    const isCoded = responses[index].levels.length > 0 || (low === 0 && high === 1);
    if (!isCoded) readResponseAsCategories(frame, index, [low, high]);
  });
  return {
    family: readFamily(responses.length > 1 ? "binomialff(multiple.responses=TRUE)" : "binomialff"),
    notes: [`${subject}, so logistic is taken as logistic regression: the family binomialff.`],
    warnings: [],
  };
}

/** Says which family an everyday name stands for. */
export function everydayNotes({ typedName, name, definition }: Family): string[] {
  return !definition.wrapping && isEverydayName(typedName, name)
    ? [`${quote(typedName.replaceAll("_", " "))} is the family ${name}. ${definition.summary}`]
    : [];
}

/** The lower value and the higher, if there are exactly two. */
function twoValuesOf(values: Float64Array): [number, number] | undefined {
  const [first] = values;
  const second = values.find((value) => value !== first);
  if (second === undefined || values.some((value) => value !== first && value !== second)) return undefined;
  return [Math.min(first, second), Math.max(first, second)];
}
