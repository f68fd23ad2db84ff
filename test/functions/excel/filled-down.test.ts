import { TREES } from "../../../functions/help/datasets";
import { loadModel } from "../../../src/storage/saved-model";
import { call, numbers } from "../../support/sheet";

jest.mock("../../../src/storage/saved-model", () => {
  const actual = jest.requireActual("../../../src/storage/saved-model");
  return { ...actual, loadModel: jest.fn(actual.loadModel) };
});

test("a thousand filled-down cells decode their model once, and a refitted one afresh", async () => {
  for (const [fits, formula] of ["Girth ~ Volume", "Girth ~ log(Volume)"].entries()) {
    const report = await call("MLM.FIT", TREES, formula);
    const predictions = new Set();
    for (let volume = 1; volume <= 1000; volume++) {
      const name = volume % 2 === 0 ? "MLM.PREDICT" : "PREDICT.INTERVAL";
      predictions.add((await numbers(name, report, [[volume]]))[0]);
    }
    expect(predictions.size).toBe(1000);
    expect(loadModel).toHaveBeenCalledTimes(fits + 1);
  }
});
