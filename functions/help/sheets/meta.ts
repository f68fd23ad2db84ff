import { GUM_TRIALS } from "../datasets";
import type { ExamplePlan } from "./plan";

/** Thirteen trials of the BCG vaccine, with their cases of tuberculosis. Colditz and others (1994). */
const VACCINE_TRIALS = [
  ["trial", "cases", "vaccinated", "control_cases", "controls"],
  ["Aronson 1948", 4, 123, 11, 139],
  ["Ferguson 1949", 6, 306, 29, 303],
  ["Rosenthal 1960", 3, 231, 11, 220],
  ["Hart 1977", 62, 13598, 248, 12867],
  ["Frimodt-Moller 1973", 33, 5069, 47, 5808],
  ["Stein 1953", 180, 1541, 372, 1451],
  ["Vandiviere 1973", 8, 2545, 10, 629],
  ["Madras 1980", 505, 88391, 499, 88391],
  ["Coetzee 1968", 29, 7499, 45, 7277],
  ["Rosenthal 1961", 17, 1716, 65, 1665],
  ["Comstock 1974", 186, 50634, 141, 27338],
  ["Comstock 1969", 5, 2498, 3, 2341],
  ["Comstock 1976", 27, 16913, 29, 17854],
];

export const vaccine: ExamplePlan = {
  name: "Vaccine trials",
  values: [
    { at: "A1", rows: VACCINE_TRIALS },
    { at: "A16", rows: [["Data: Colditz and others (1994)"]] },
    { at: "I21", rows: [["The pooled risk ratio"]] },
    { at: "I25", rows: [["Do small trials report other effects?"]] },
    { at: "I29", rows: [["The risk ratio without each trial"]] },
  ],
  formulas: [
    {
      at: "F1",
      formula:
        '=META.EFFECTSIZE(A1:E14, "RR", "events1=cases, n1=vaccinated, events2=control_cases, n2=controls")',
    },
    { at: "I1", formula: '=META.FIT(A1:G14, "Effect ~ 1", "Variance", "test=knha")' },
    { at: "I22", formula: '=META.PREDICT(I1#, , "interval=confidence, exp=TRUE")' },
    { at: "I26", formula: "=META.ASYMMETRY(I1#, A1:G14)" },
    { at: "I30", formula: '=META.LEAVEOUT(I1#, A1:G14, "exp=TRUE")' },
  ],
  headers: ["A1:E1"],
  titles: ["I21", "I25", "I29"],
  rightAligned: ["B1:E1"],
  columnWidths: [136, 48, 78, 100, 62, 62, 66, 14, 96, 146, 146, 72, 72, 66, 62, 136, 420],
};

export const trials: ExamplePlan = {
  name: "Meta-analysis",
  values: [
    { at: "A1", rows: GUM_TRIALS },
    { at: "A8", rows: [["Data: Berkey and others (1998)"]] },
    { at: "H30", rows: [["The true effects in a new trial"]] },
    { at: "H34", rows: [["Each trial shrunk towards the others, and its weight"]] },
  ],
  formulas: [
    { at: "H1", formula: '=META.FIT(A1:F6, "cbind(PD, AL) ~ 1", "var_PD, cov_PD_AL, var_AL")' },
    { at: "H31", formula: '=META.PREDICT(H1#, , "interval=prediction")' },
    { at: "H35", formula: '=META.BLUP(H1#, A1:F6, , "study.weights=TRUE")' },
  ],
  headers: ["A1:F1"],
  titles: ["H30", "H34"],
  rightAligned: ["A1:F1"],
  columnWidths: [60, 42, 46, 58, 82, 58, 14, 86, 100, 172, 172, 100, 102, 62, 62, 420],
};
