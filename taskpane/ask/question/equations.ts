// The feedback between linked equations, and the methods that allow for it.
import type { Question } from "./question";

export const METHODS = {
  SUR: "Jointly, as the equations' errors go together (SUR)",
  OLS: "Each equation alone (OLS)",
  "3SLS": "Jointly, allowing for feedback (3SLS)",
  "2SLS": "Each equation alone, allowing for feedback (2SLS)",
};

/** The predictors that are responses themselves, or that the user says are settled with them. */
export function feedbackOf({ equations, jointly }: Question): string[] {
  const used = [...new Set(equations.flatMap(({ predictors }) => Object.keys(predictors)))];
  return used.filter((name) => jointly.includes(name) || equations.some(({ response }) => response === name));
}

/** The methods that suit the question. The first is the default. */
export function methodsOf(question: Question): (keyof typeof METHODS)[] {
  return feedbackOf(question).length > 0 ? ["3SLS", "2SLS"] : ["SUR", "OLS"];
}

/** The user's choice of method while it suits the question, and otherwise the default. */
export function methodOf(question: Question): keyof typeof METHODS {
  const methods = methodsOf(question);
  return methods.find((each) => each === question.method) ?? methods[0];
}
