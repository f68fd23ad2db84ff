import {
  groupingsOf,
  replacingColumn,
  substituting,
  withoutPredictors,
  withoutTerm,
  withTerm,
} from "../../src/formula/syntax/edit";

test.each([
  [withTerm("y ~ 1", "(1 | g)"), "y ~ (1 | g)"],
  [withTerm("y ~ x; sd ~ z", "x", "sd"), "y ~ x; sd ~ z + x"],
  [replacingColumn("y ~ x + z + I(x^2) + offset(x)", "x", "s(x)"), "y ~ s(x) + z + offset(x)"],
  [replacingColumn("y ~ .", "a b"), "y ~ . - `a b`"],
  [replacingColumn("y ~ x * g", "x", "s(x)"), undefined],
  [substituting("y ~ x * g + (x | id)", "x", "poly(x, 2)"), "y ~ poly(x, 2) * g + (x | id)"],
  [withoutTerm("y ~ x * g + x:z + z - 1", "x"), "y ~ g + z - 1"],
  [withoutPredictors("y ~ offset(t) + x - z + (1 | g); size ~ x"), "y ~ 1 + offset(t); size ~ 1"],
  [groupingsOf("y ~ x + (1 | a/b) + (x || c) - 1").join(" "), "a,b c"],
])("an edit gives %s", (found, expected) => {
  expect(found).toBe(expected);
});
