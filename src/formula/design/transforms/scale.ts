import { quote, refuse } from "../../../errors";
import { mean, norm } from "../../../numerics/vectors";
import type { Settings } from "../../options/named-arguments";
import type { Transform } from "./transform";

/** (x - centre) / spread. As in R, each is learned (TRUE), left out (FALSE) or given as a number. */
export const scale: Transform = {
  arguments: ["center", "scale"],

  learn(values, settings, label) {
    const centre = settle(settings, "center", 0, () => mean(values));
    const divisor = settle(
      settings,
      "scale",
      1,
      () => norm(values.map((x) => x - centre)) / Math.sqrt(values.length - 1),
    );
    if (!(divisor > 0)) {
      refuse(
        `${quote(label)} has no spread to divide by. Leave the term out, or give scale= a positive number.`,
      );
    }
    return { width: 1, state: Float64Array.of(centre, divisor) };
  },

  isSound: ({ width, state }) => width === 1 && state.length === 2,

  replay({ state: [centre, divisor] }) {
    return (x, results) => {
      results[0] = (x - centre) / divisor;
    };
  },

  derivative({ state: [, divisor] }) {
    return (_, results) => {
      results[0] = 1 / divisor;
    };
  },
};

function settle(settings: Settings, name: string, neutral: number, learn: () => number): number {
  const given = settings.expression(name);
  if (given && given.kind !== "name") return settings.number(name) ?? neutral;
  return settings.flag(name) === false ? neutral : learn();
}
