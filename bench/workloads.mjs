// The models that are timed. Each gives its rows at a multiple of its usual size, and the call that fits them.
import { exponential, MODELS, normal, sequence, uniform } from "./simulate.mjs";

const names = (letter, count, first = 1) => sequence(count, (j) => `${letter}${first + j}`);
const spread = (count) => sequence(count, () => 2 * uniform() - 1);

/** A gamma variable, by Marsaglia and Tsang (2000). The shape is at least 1. */
function gamma(shape) {
  const d = shape - 1 / 3;
  for (;;) {
    const z = normal();
    const v = (1 + z / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && -exponential() < (z * z) / 2 + d - d * v + d * Math.log(v)) return d * v;
  }
}

function vectorModel(family, draw = MODELS[family].draw) {
  return {
    rowCount: 20_000,
    call: ["VGLM.FIT", `y ~ ${names("x", 5).join(" + ")}`, family],
    header: [...names("x", 5), "y"],
    row() {
      const x = spread(5);
      return [...x, draw(0.5 * x[0] - 0.3 * x[1] + 0.2 * x[2])];
    },
  };
}

/** Three numbers, 50 stores, and postcodes in the given number. */
function manyCategories(postcodes, family) {
  const effects = (count, size) => sequence(count, (level) => size * Math.sin(level ** 2));
  const [ofStores, ofPostcodes] = [effects(50, 0.4), effects(postcodes, 0.5)];
  const formula = "y ~ x1 + x2 + x3 + store + postcode";
  return {
    rowCount: 50_000,
    call: family ? ["VGLM.FIT", formula, family] : ["MLM.FIT", formula],
    header: [...names("x", 3), "store", "postcode", "y"],
    row() {
      const [x, store, postcode] = [spread(3), Math.floor(50 * uniform()), Math.floor(postcodes * uniform())];
      const eta = 0.3 * x[0] - 0.2 * x[1] + ofStores[store] + ofPostcodes[postcode];
      return [...x, `s${store}`, `p${postcode}`, MODELS[family ?? "linear"].draw(eta)];
    },
  };
}

/** The same rows, with the stores and postcodes as groups. */
function grouped(postcodes, family) {
  const workload = manyCategories(postcodes, family);
  const [fitter, , ...rest] = workload.call;
  return { ...workload, call: [fitter, "y ~ x1 + x2 + x3 + (1 | store) + (1 | postcode)", ...rest] };
}

function metaAnalysis(rowCount, outcomes) {
  const [effects, variances] = [names("y", outcomes), names("v", outcomes)];
  return {
    rowCount,
    call: ["META.FIT", `cbind(${effects.join(", ")}) ~ x`, variances.join(", "), "Scor=0"],
    header: ["x", ...effects, ...variances],
    row() {
      const [own, shared] = [sequence(outcomes, () => 0.02 + 0.18 * uniform()), 0.4 * normal()];
      return [uniform(), ...own.map((each) => shared + Math.sqrt(each + 0.2) * normal()), ...own];
    },
  };
}

const equation = (j) => `y${j + 1} ~ ${names("x", 10, j + 1).join(" + ")}`;
const meanSquare = (df) => (2 * gamma(df / 2)) / df;

export const WORKLOADS = {
  linear: {
    rowCount: 100_000,
    call: ["MLM.FIT", `cbind(${names("y", 10).join(", ")}) ~ ${names("x", 50).join(" + ")}`],
    header: [...names("x", 50), ...names("y", 10)],
    row() {
      const x = spread(50);
      return [...x, ...sequence(10, (j) => x[j] - 2 * x[j + 20] + normal())];
    },
  },
  SUR: {
    rowCount: 5000,
    call: ["SYSTEM.FIT", sequence(8, equation).join("; "), "SUR"],
    header: [...names("x", 17), ...names("y", 8)],
    row() {
      const [x, shared] = [spread(17), normal()];
      return [...x, ...sequence(8, (j) => x[j] + shared + normal())];
    },
  },
  meta: metaAnalysis(200, 3),
  "SUR-gaps": {
    rowCount: 10_000,
    call: [
      "SYSTEM.FIT",
      sequence(30, (j) => `y${j + 1} ~ ${names("x", 4, j + 1).join(" + ")}`).join("; "),
      "SUR",
    ],
    header: [...names("x", 33), ...names("y", 30)],
    row() {
      const [x, shared] = [spread(33), normal()];
      return [...x, ...sequence(30, (j) => (uniform() < 0.03 ? null : x[j] + shared + normal()))];
    },
  },
  "meta-10": metaAnalysis(200, 10),
  poissonff: vectorModel("poissonff"),
  negbinomial: vectorModel("negbinomial"),
  zinegbinomial: vectorModel("zinegbinomial"),
  propodds: vectorModel("propodds"),
  multinomial: vectorModel("multinomial", MODELS.propodds.draw),
  dagum: vectorModel("dagum"),
  kumar: vectorModel("kumar"),
  fff: vectorModel("fff", (eta) => meanSquare(Math.exp(2 + eta)) / meanSquare(Math.exp(2 - eta))),
  smooths: {
    rowCount: 20_000,
    call: ["VGLM.FIT", "y ~ s(x1) + s(x2) + s(x3)", "poissonff"],
    header: [...names("x", 3), "y"],
    row() {
      const x = spread(3);
      return [...x, MODELS.poissonff.draw(Math.sin(3 * x[0]) + x[1] ** 2 + 0.3 * x[2] - 1)];
    },
  },
  groups: grouped(2000),
  "groups-poissonff": grouped(2000, "poissonff"),
  "linear-550": manyCategories(500),
  "poissonff-550": manyCategories(500, "poissonff"),
  "linear-10050": manyCategories(10_000),
  "poissonff-10050": manyCategories(10_000, "poissonff"),
};

export const rowsOf = ({ header, row }, count) => [header, ...sequence(count, row)];
