import { quote, refuse } from "../../../errors";
import { addScaled, dot, mean, norm } from "../../../numerics/vectors";
import type { Transform } from "./transform";

const HIGHEST_DEGREE = 50;
/** The recurrence has broken down if a new polynomial is this far from orthogonal to the constant. */
const LOST_ORTHOGONALITY = 1e-6;

/**
 * Raw powers, or polynomials orthonormal over the training data, by the recurrence
 * length[k] · p[k+1] = (x - centre - shift[k]) · p[k] - length[k-1] · p[k-1].
 * The state is empty for raw powers, and otherwise centre, p[0], then shift and length for each degree.
 */
export const poly: Transform = {
  arguments: ["degree", "raw"],

  learn(values, settings, label) {
    const degree = settings.wholeNumber("degree", 1, HIGHEST_DEGREE) ?? 1;
    if (settings.flag("raw")) return { width: degree, state: new Float64Array() };
    const distinct = new Set(values).size;
    if (degree >= distinct) {
      refuse(`${quote(label)} needs over ${degree} distinct values and has ${distinct}. Lower the degree.`);
    }

    const centre = mean(values);
    const centred = values.map((x) => x - centre);
    const state = [centre, 1 / Math.sqrt(values.length)];
    let previous = new Float64Array(values.length);
    let current = new Float64Array(values.length).fill(state[1]);
    let length = 0;
    for (let k = 0; k < degree; k++) {
      const next = current.map((value, i) => value * centred[i]);
      addScaled(next, -length, previous);
      const shift = dot(next, current);
      addScaled(next, -shift, current);
      length = norm(next);
      state.push(shift, length);
      [previous, current] = [current, next.map((value) => value / length)];
      if (!(Math.abs(mean(current)) < LOST_ORTHOGONALITY * state[1])) {
        refuse(
          `${quote(label)} cannot be computed accurately above degree ${k} on these values. Lower the degree or use ns().`,
        );
      }
    }
    return { width: degree, state: Float64Array.from(state) };
  },

  isSound: ({ width, state }) => state.length === 0 || state.length === 2 + 2 * width,

  replay({ width, state }) {
    if (state.length === 0) {
      return (x, results) => {
        for (let k = 0; k < width; k++) results[k] = x ** (k + 1);
      };
    }
    return (x, results) => {
      let [previous, current, length] = [0, state[1], 0];
      for (let k = 0; k < width; k++) {
        const next = (x - state[0] - state[2 + 2 * k]) * current - length * previous;
        length = state[3 + 2 * k];
        previous = current;
        current = results[k] = next / length;
      }
    };
  },

  derivative(learned) {
    const { width, state } = learned;
    if (state.length === 0) {
      return (x, results) => {
        for (let k = 0; k < width; k++) results[k] = (k + 1) * x ** k;
      };
    }
    const write = poly.replay(learned);
    const values = new Float64Array(width);
    // The recurrence, differentiated by the product rule, gains the term p[k].
    return (x, results) => {
      write(x, values);
      let [previous, current, length] = [0, 0, 0];
      for (let k = 0; k < width; k++) {
        const value = k === 0 ? state[1] : values[k - 1];
        const next = value + (x - state[0] - state[2 + 2 * k]) * current - length * previous;
        length = state[3 + 2 * k];
        previous = current;
        current = results[k] = next / length;
      }
    };
  },
};
