// Correct digits on NIST's linear regression sets: node bench/nist.mjs FOLDER
// FOLDER holds the .dat files of NIST's Statistical Reference Datasets, which are not part of this project.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { coefficientTable, fitLinear } from "../dist/index.mjs";

const folder = process.argv[2];
if (!folder) throw new Error("Name the folder that holds NIST's .dat files.");

/** The log relative error, capped at the 15 digits that NIST certifies. */
const digits = (value, certified) =>
  Math.min(15, -Math.log10(Math.abs(value - certified) / (Math.abs(certified) || 1)));

console.log("| Set | Coefficients | Standard errors |\n| --- | --- | --- |");
for (const file of readdirSync(folder).filter((name) => name.endsWith(".dat"))) {
  const text = readFileSync(join(folder, file), "utf8");
  const certified = [...text.matchAll(/^\s*B(\d+)\s+(\S+)\s+(\S+)\s*$/gm)].map((match) =>
    match.slice(1).map(Number),
  );
  const [header, ...lines] = text
    .slice(text.lastIndexOf("Data:") + 5)
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/));
  const rows = lines
    .filter((line) => line.length === header.length && !Number.isNaN(Number(line[0])))
    .map((line) => line.map(Number));
  const predictors = header.length > 2 ? "." : `poly(x, ${certified.at(-1)[0]}, raw=TRUE)`;
  const fitted = coefficientTable(
    fitLinear([header, ...rows], `y ~ ${certified[0][0] === 0 ? 1 : 0} + ${predictors}`),
  );
  const worst = (field, column) =>
    Math.min(...fitted.map((row, k) => digits(row[field], certified[k][column]))).toFixed(1);
  console.log(`| ${file.replace(".dat", "")} | ${worst("estimate", 1)} | ${worst("standardError", 2)} |`);
}
