import { responseScale } from "../../src/formula/response/response-scale";
import { fitLinear } from "../../src/models/linear/fit";
import { expectClose, table } from "../support/sheet";

const SHARES = [0.1, 0.35, 0.2, 0.6, 0.9];

function scaleOf(response, y = SHARES) {
  const model = fitLinear(table({ y, x: [1, 2, 3, 4, 5] }), `${response} ~ x`);
  const ranges = [{ name: "y", least: Math.min(...y), most: Math.max(...y) }];
  return responseScale(model.observed.responses[0], { ...model.training, ranges });
}

test.each([
  ["y", (y) => y, -Infinity, Infinity],
  ["log(y)", Math.log, 0, Infinity],
  ["LN(y + 1)", Math.log1p, -1, Infinity],
  ["log1p(y)", Math.log1p, -1, Infinity],
  ["log10(y)", Math.log10, 0, Infinity],
  ["log(y, 3)", (y) => Math.log(y) / Math.log(3), 0, Infinity],
  ["sqrt(y)", Math.sqrt, 0, Infinity],
  ["I(1/y)", (y) => 1 / y, 0, Infinity],
  ["I(-2/sqrt(y))", (y) => -2 / Math.sqrt(y), 0, Infinity],
  ["I(y^2)", (y) => y * y, 0, Infinity],
  ["I(y^3)", (y) => y ** 3, -Infinity, Infinity],
  ["I((y - 1)^-2)", (y) => (y - 1) ** -2, -Infinity, 1],
  ["I(1/(y - 1))", (y) => 1 / (y - 1), -Infinity, 1],
  ["I((y^0.3 - 1)/0.3)", (y) => (y ** 0.3 - 1) / 0.3, 0, Infinity],
  ["I(y/1000)", (y) => y / 1000, -Infinity, Infinity],
  ["exp(-y)", (y) => Math.exp(-y), -Infinity, Infinity],
  ["log(1 - y)", (y) => Math.log(1 - y), -Infinity, 1],
  ["scale(y, 2, 4)", (y) => (y - 2) / 4, -Infinity, Infinity],
  ["log(y/(1 - y))", (y) => Math.log(y / (1 - y)), 0, 1],
  ["I(log(1 - y) - log(y))", (y) => Math.log((1 - y) / y), 0, 1],
  ["I(y/(1 + y))", (y) => y / (1 + y), -1, Infinity],
  ["I(y + y^2)", (y) => y + y * y, -0.5, Infinity],
])("%s goes to its column's units and back", (response, forward, least, most) => {
  const scale = scaleOf(response);
  const values = [0.001, 0.3, 0.99];
  expectClose(values.map(scale.fromOriginal), values.map(forward), 1e-12);
  expectClose(values.map(forward).map(scale.toOriginal), values, 1e-10);
  expect(scale.increasing).toBe(forward(0.6) > forward(0.3));
  expect(scale.domain.map((end) => Number(end.toPrecision(7)))).toEqual([least, most]);
  expect(scale.column).toBe("y");
  expect(scale.transformed).toBe(response !== "y");
});

test("a value that the calculation cannot give comes back as the end of its domain", () => {
  expect(scaleOf("sqrt(y)").toOriginal(-3)).toBe(0);
  expect(scaleOf("I(y^2)").toOriginal(-3)).toBe(0);
  expect(scaleOf("I(1/y)").toOriginal(-3)).toBe(Infinity);
  expect(scaleOf("I(1/y)", [-1, -2, -3, -5, -4]).toOriginal(3)).toBe(-Infinity);
  expect(scaleOf("I(y^2)", [-1, -2, -3, -5, -4]).toOriginal(9)).toBe(-3);
  expect([-1, 0].map(scaleOf("log(y)").fromOriginal)).toEqual([-Infinity, -Infinity]);
  expect([-1, 0, Infinity].map(scaleOf("I(1/y)").fromOriginal)).toEqual([Infinity, Infinity, -Infinity]);
});

test.each([
  "I(y/x)",
  "I((y - 0.5)^2)",
  "I(1/(y - 0.5))",
  "abs(y - 0.5)",
  "round(y, 1)",
  "max(y, 0.3)",
  "sin(9 * y)",
])("%s has no way back", (response) => expect(scaleOf(response)).toBeUndefined());

test("logarithms and changes of unit are recognised", () => {
  expect(scaleOf("log(y/1000)").logarithm).toEqual({ base: Math.E, shift: 0 });
  expect(scaleOf("log10(2 * y + 1)").logarithm).toEqual({ base: 10, shift: 0.5 });
  expect(scaleOf("I(100 * log(y))").logarithm.base).toBeCloseTo(Math.exp(0.01), 14);
  expect(scaleOf("log(y/(1 - y))").logarithm).toBeUndefined();
  expect(scaleOf("sqrt(y)").logarithm).toBeUndefined();
  expect(["y", "I(y/1000)", "log(y)"].map((response) => scaleOf(response).unit)).toEqual([
    1,
    1000,
    undefined,
  ]);
});
