import { counts } from "../../support/example-fits";
import { call, expectRefusal } from "../../support/sheet";

test("a VGLM has no residual covariance", () =>
  expectRefusal(call("MODEL.VCOV", counts, "residual"), "coef"));
