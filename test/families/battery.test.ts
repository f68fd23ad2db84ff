// Every family in the registry is enrolled here by itself.
import { FAMILIES } from "../../src/families/registry";
import { checkFamily } from "../support/battery";

const VARIANTS = [
  ...[
    "uninormal(var.arg=TRUE)",
    "fff(ncp=2.5)",
    "betaff(A=5, B=13)",
    "betaR(A=-2, B=3)",
    "weibullR(lss=FALSE)",
  ],
  ...["cumulative(reverse=TRUE)", "acat(reverse=TRUE)", "sratio(reverse=TRUE)", "cratio(reverse=TRUE)"],
  "multinomial(refLevel=2)",
];

describe.each([
  ...FAMILIES.map(({ name, required }) => (required ? `${name}(${required})` : name)),
  ...VARIANTS,
])("%s", (text) => checkFamily(text));
