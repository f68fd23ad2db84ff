// Seeded files for the eight jobs, with the headers and codes that such data usually have.
import { normal, sequence, uniforms } from "./random";

const uniform = uniforms(18);
const pick = (...items) => items[Math.floor(uniform() * items.length)];
const rounded = (value) => Number(value.toFixed(2));
const logistic = () => -Math.log(1 / uniform() - 1);

function poisson(mean) {
  let count = 0;
  for (let product = uniform(); product > Math.exp(-mean); product *= uniform()) count++;
  return count;
}

/** `row` gives one row as an object, whose keys are the headers. */
function rowsOf(count, row) {
  const rows = sequence(count, row);
  return [Object.keys(rows[0]), ...rows.map(Object.values)];
}

export const WAGES = rowsOf(150, (row) => {
  const [education, gender] = [8 + Math.floor(10 * uniform()), pick("female", "male")];
  return {
    ID: row + 1,
    education,
    gender,
    wage: rounded(12 + 0.7 * education + 2 * (gender === "male") + 2 * normal(uniform)),
  };
});

export const CARDS = rowsOf(200, () => {
  const income = rounded(1 + 6 * uniform());
  return { income, owner: pick("no", "yes"), card: 0.6 * (income - 4) > logistic() ? "yes" : "no" };
});

/** The rate varies from row to row, so the counts vary far more than Poisson counts. */
export const CLAIMS = rowsOf(150, () => {
  const [Holders, District] = [20 + Math.floor(200 * uniform()), pick("City", "Rural")];
  return {
    District,
    Holders,
    Claims: poisson(Holders * (District === "City" ? 0.2 : 0.1) * Math.exp(0.5 * normal(uniform))),
  };
});

export const RATINGS = rowsOf(200, () => {
  const wait = rounded(20 * uniform());
  const score = 2 - 0.2 * wait + logistic();
  return { wait, Service: score > 1 ? "High" : score > -1 ? "Medium" : "Low" };
});

export const LIFETIMES = rowsOf(150, () => {
  const age = 40 + Math.floor(40 * uniform());
  const [life, end] = [400 * Math.exp((60 - age) / 40) * (-Math.log(uniform())) ** 0.7, 900 * uniform()];
  return { time: Math.ceil(Math.min(life, end)), status: life < end ? 2 : 1, age };
});

export const TRIALS = rowsOf(12, (row) => {
  const [n1, n2] = [200 + 50 * row, 180 + 60 * row];
  return {
    study: `Trial ${"ABCDEFGHIJKL"[row]}`,
    events1: poisson(0.05 * n1),
    n1,
    events2: poisson(0.1 * n2),
    n2,
  };
});

export const SALES = rowsOf(96, (row) => ({
  Month: new Date(Date.UTC(2017, row, 1)).toISOString().slice(0, 10),
  Sales: Math.round(
    100 *
      Math.exp(
        0.015 * row + 0.3 * Math.sin((Math.PI * row) / 6) + 0.2 * (row % 12 === 11) + 0.03 * normal(uniform),
      ),
  ),
}));
