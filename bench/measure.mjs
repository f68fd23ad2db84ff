// One measurement, in a process of its own so that peak memory is its own: node bench/measure.mjs WORKLOAD TASK
import { functions } from "../dist/index.mjs";
import { rowsOf, WORKLOADS } from "./workloads.mjs";

const [name, task] = process.argv.slice(2);
const workload = WORKLOADS[name];
const [fitName, ...settings] = workload.call;
const fit = (rows) => functions[fitName](rows, ...settings);
const megabytes = () => process.resourceUsage().maxRSS / 1024;

async function medianSeconds(runs, work) {
  const times = [];
  for (let run = 0; run < runs; run++) {
    const start = performance.now();
    await work();
    times.push((performance.now() - start) / 1000);
  }
  return times.sort((a, b) => a - b)[runs >> 1];
}

async function fitting(multiple, runs) {
  const rows = rowsOf(workload, multiple * workload.rowCount);
  const cells = megabytes();
  const refit = () => {
    rows[1][0] += 1e-3; // An edit, so that no remembered fit can answer.
    return fit(rows);
  };
  const first = await medianSeconds(1, refit);
  const peak = megabytes();
  return { first, cells, peak, seconds: await medianSeconds(runs, refit) };
}

async function predicting() {
  const [model, rows] = [await fit(rowsOf(workload, workload.rowCount)), rowsOf(workload, 100_000)];
  const predictName = fitName.replace("FIT", "PREDICT");
  return {
    plain: await medianSeconds(1, () => functions[predictName](model, rows)),
    intervals: await medianSeconds(1, () => functions["PREDICT.INTERVAL"](model, rows.slice(0, 10_001))),
  };
}

const TASKS = { usual: () => fitting(1, 5), tenfold: () => fitting(10, 1), predict: predicting };
console.log(JSON.stringify(await TASKS[task]()));
