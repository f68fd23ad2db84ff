import { LINK_NAMES } from "../../src/families/links/links";
import { readLink } from "../../src/families/links/read-link";
import { parseExpression } from "../../src/formula/syntax/parser";
import { invert, slope } from "../support/calculus";
import { expectClose } from "../support/sheet";

test.each([
  // By default, the folded root reaches only to √2.
  ...LINK_NAMES.filter((name) => name !== "foldsqrtlink"),
  "foldsqrtlink(min=-1, max=3, mux=2)",
  "powerlink(power=-0.3)",
  "logofflink(offset=-2)",
  "extlogitlink(min=-3, max=5)",
  "multilogitlink(refLevel=1)",
])("%s inverts itself and has the right derivatives", (text) => {
  const link = readLink(parseExpression(text, "link"));
  for (const eta of link.floor === undefined ? [-1.3, 0.4, 1.7] : [0.4, 1.7]) {
    const { value, complement, slope: first, secondDerivative } = invert(link, eta);
    expectClose([link.apply(value), complement], [eta, 1 - value], 1e-12);
    expectClose(
      [first, secondDerivative],
      [slope((x) => invert(link, x).value, eta), slope((x) => invert(link, x).slope, eta)],
      1e-7,
    );
  }
});

test("a probability link keeps the digits of the upper tail", () => {
  expectClose([invert(readLink(parseExpression("logit", "link")), 50).complement], [Math.exp(-50)], 1e-14);
});

test.each([
  ["logc", 0.3, Math.log(0.7)],
  ["rhobit", 0.3, Math.log(1.3 / 0.7)],
  ["fisherz", 0.3, Math.atanh(0.3)],
  ["elogit(min=2, max=7, bminvalue=2.1)", 3, Math.log(1 / 4)],
  ["'logoff(offset=1)'", 3, Math.log(4)],
  ["loge", 3, Math.log(3)],
])("%s takes %d to its linear predictor", (text, value, eta) => {
  expectClose([readLink(parseExpression(text, "link")).apply(value)], [eta], 1e-14);
});
