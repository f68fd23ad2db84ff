import { quote, refuse } from "../../../errors";
import type { Transform } from "./transform";

const MOST_PAIRS = 100;

/** sin(2π j x / period) and then its cosine, for j from 1 to k. The state is the period. */
export const fourier: Transform = {
  arguments: ["period", "k"],

  learn(_, settings, label) {
    const period = settings.number("period") ?? 0;
    if (!(period > 0)) {
      refuse(
        `${quote(label)} needs a period above 0, in the column's units: period=365.25 for a year of dates, or period=12 for numbered months.`,
      );
    }
    return { width: 2 * (settings.wholeNumber("k", 1, MOST_PAIRS) ?? 1), state: Float64Array.of(period) };
  },

  isSound: ({ width, state }) => width % 2 === 0 && state.length === 1,

  replay({ width, state: [period] }) {
    return (x, results) => {
      for (let j = 1; 2 * j <= width; j++) {
        [results[2 * j - 2], results[2 * j - 1]] = wave(j * x, period);
      }
    };
  },

  derivative({ width, state: [period] }) {
    return (x, results) => {
      for (let j = 1; 2 * j <= width; j++) {
        const [sine, cosine] = wave(j * x, period);
        const frequency = (2 * Math.PI * j) / period;
        [results[2 * j - 2], results[2 * j - 1]] = [frequency * cosine, -frequency * sine];
      }
    };
  },
};

/** Zeros are exact. Otherwise the sixth sine of twelve months would be rounding error, and be fitted as data. */
function wave(x: number, period: number): [sine: number, cosine: number] {
  const turns = (x % period) / period;
  const [sine, cosine] = [Math.sin(2 * Math.PI * turns), Math.cos(2 * Math.PI * turns)];
  return Number.isInteger(4 * turns) ? [Math.round(sine), Math.round(cosine)] : [sine, cosine];
}
