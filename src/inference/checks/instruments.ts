// Instruments: do they move the regressors that they stand in for, and are they unrelated to the errors?
import { type Check, judge, rounded, type Test } from "./check";
import type { Subject } from "./evidence/subject";
import { addedTerm } from "./suggestions";

/** Staiger and Stock's (1997) rule is an F of 10. The sizes are reciprocals, so that weaker is larger. */
const SIZES_OF_WEAKNESS = [1 / 16, 1 / 10] as const;
/** The shares of the errors' variance that the instruments explain. */
const SIZES_OF_INVALIDITY = [0.002, 0.01] as const;

export const instruments: Check = (subject) => {
  const { excludedInstruments } = subject.alternatives;
  if (!excludedInstruments) return undefined;
  const { statistics } = subject.fitted.summary();
  const ofStrength = statistics
    .filter(({ name }) => name === "conditional.F")
    .map(({ equation, value }) => strengthTest(equation, Number(value)));
  const ofValidity = excludedInstruments.map((excluded, equation) =>
    validityTest(subject, equation, excluded),
  );
  const tested = ofValidity.some(Boolean)
    ? "those that can be tested agree with one another"
    : "there are too few to test whether they are valid";
  return judge([...ofStrength, ...ofValidity], `The instruments are strong, and ${tested}.`);
};

function strengthTest(regressor: string, statistic: number): Test {
  return {
    size: 1 / statistic,
    sizes: SIZES_OF_WEAKNESS,
    statistic,
    describe: () => ({
      finding: `The instruments say little about ${regressor} (first-stage F of ${rounded(statistic)}, where 10 is the usual least). Its estimate is then biased, and its limits cannot be trusted.`,
      suggestions: [
        {
          purpose:
            "Add to inst a column that moves that regressor strongly, and affects the response in no other way",
        },
      ],
    }),
  };
}

/** Sargan's test, which needs more instruments than the equation must have. */
function validityTest(subject: Subject, equation: number, excluded: readonly string[]): Test | undefined {
  const label = subject.model.responses[equation];
  const valueOf = (wanted: string): number =>
    Number(
      subject.fitted.summary().statistics.find((each) => each.name === wanted && each.equation === label)
        ?.value,
    );
  const statistic = valueOf("sargan");
  if (Number.isNaN(statistic)) return undefined;
  // With one instrument to spare, moving any of them ends the test, and the data cannot say which is at fault.
  const movable = valueOf("sargan.df") > 1 ? excluded : [];
  return {
    p: valueOf("sargan.p"),
    size: statistic / valueOf("n"),
    sizes: SIZES_OF_INVALIDITY,
    statistic,
    describe: () => ({
      finding: `The instruments of ${label} (${excluded.join(", ")}) lead to different estimates, so at least one affects the response directly (Sargan's test).`,
      suggestions: [
        ...movable.flatMap((term) =>
          addedTerm(subject, equation, `If ${term} may act directly, make it a predictor`, term),
        ),
        { purpose: `Decide which of them may act directly, and add it to the formula of ${label}` },
      ],
    }),
  };
}
