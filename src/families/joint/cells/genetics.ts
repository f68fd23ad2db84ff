// Counts of genetic types, whose probabilities follow from the frequencies of the alleles. With random mating a child
// has the alleles i and j with probability p[i] · p[j]. With inbreeding, its two are copies of one with probability f.
import type { Jet } from "../../../numerics/autodiff/jet";
import { log, square } from "../../../numerics/autodiff/jet-functions";
import { sum } from "../../../numerics/vectors";
import { derivativesOf } from "../../builders/differentiated";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import type { Limit, Parameter } from "../../contract/parameter";
import { UNIT } from "../../contract/support";
import { areCounts } from "../margins";
import { type Cells, inCells } from "./cells";

const ABSENT = { advice: "Some types never occur, so a frequency is 0 or 1. Use multinomial on the others." };
const RANDOM_MATING = { advice: "There the data show no inbreeding. Remove inbreeding=TRUE.", nested: true };

function frequency(name: string, linkArgument: string, low: Limit = ABSENT): Parameter {
  return { name, domain: UNIT, link: "logitlink", boundary: { low, high: ABSENT }, vgam: { linkArgument } };
}

/** A column of counts for each type, in the order of `types`. */
function counted(
  types: readonly string[],
  names: readonly string[] | undefined,
  cells: Pick<Cells, "parameters" | "starts" | "logCell" | "boundary" | "reporting">,
): Distribution {
  const labels = names?.length === types.length ? names : types;
  return inCells({
    ...cells,
    labels,
    description: `${types.length} columns of counts, in the order ${types.join(", ")}`,
    accepts: (columns) => columns === types.length,
    observe: (row) => (areCounts(row) ? row : undefined),
    margins: labels.map((name, k) => [name, (cell) => cell === k]),
  });
}

interface Locus {
  name: string;
  summary: string;
  /** The last allele has the frequency that the others leave. */
  alleles: readonly string[];
  /** For each type, the pairs of alleles that give it, by their positions. */
  types: Record<string, string>;
  arguments: readonly string[];
  /** The argument that sets the link of a frequency, or of f. */
  linkOf(parameter: string): string;
}

function atLocus({ alleles, types, linkOf, ...definition }: Locus): FamilyDefinition {
  const free = alleles.length - 1;
  const positional = [
    "link",
    ...definition.arguments.slice(0, 1),
    ...alleles.slice(0, free).map((name) => `i${name}`),
  ];
  const pairs = Object.values(types).map((list) => list.split(" ").map((pair) => [...pair].map(Number)));
  const restOf = (parameters: readonly Jet[]): Jet =>
    parameters
      .slice(0, free)
      .reduce((total, each) => total.plus(each))
      .negated()
      .plus(1);
  const rest = (parameters: readonly number[]): number => 1 - sum(parameters.slice(0, free));
  const edge = {
    slack: rest,
    breach: `${alleles[free]} falls below 0`,
    advice: ABSENT.advice,
  };
  return {
    ...definition,
    vgam: linkOf(alleles[0]) === "link" ? { sharedLink: true, positional } : {},
    create(settings, names) {
      const inbred = settings.flag("inbreeding") ? [frequency("f", linkOf("f"), RANDOM_MATING)] : [];
      const parameters = [...alleles.slice(0, free).map((name) => frequency(name, linkOf(name))), ...inbred];
      const barrier = derivativesOf((_, own) => log(restOf(own)), parameters.length);
      return counted(Object.keys(types), names, {
        parameters,
        starts: () => [parameters.map((_, j) => (j < free ? 1 / alleles.length : 0.1))],
        logCell(own, { complements }) {
          const [p, f] = [[...own.slice(0, free), free > 1 ? restOf(own) : complements[0]], own[free]];
          return (cell) =>
            log(
              pairs[cell]
                .map(([i, j]) => {
                  const random = p[i].times(p[j]).times(i === j ? 1 : 2);
                  return f ? random.times(complements[free]).plus(i === j ? f.times(p[i]) : 0) : random;
                })
                .reduce((total, each) => total.plus(each)),
            );
        },
        boundary: { edge: free > 1 ? { ...edge, barrier } : undefined },
        reporting: { derived: { [alleles[free]]: rest } },
      });
    },
  };
}

export const GENETIC_FAMILIES: readonly FamilyDefinition[] = [
  atLocus({
    name: "AA.Aa.aa",
    summary: "Hardy-Weinberg: the frequencies of two alleles, from the counts of three genotypes.",
    alleles: ["pA", "1 - pA"],
    types: { AA: "00", Aa: "01", aa: "11" },
    arguments: ["inbreeding", "linkf", "ifp"],
    linkOf: (parameter) => `link${parameter[0]}`,
  }),
  atLocus({
    name: "A1A2A3",
    summary: "Hardy-Weinberg: the frequencies of three alleles, from the counts of six genotypes.",
    alleles: ["p1", "p2", "p3"],
    types: { A1A1: "00", A1A2: "01", A1A3: "02", A2A2: "11", A2A3: "12", A3A3: "22" },
    arguments: ["inbreeding", "iF"],
    linkOf: () => "link",
  }),
  atLocus({
    name: "ABO",
    summary: "ABO blood groups: the frequencies of the three alleles.",
    alleles: ["pA", "pB", "pO"],
    types: { A: "00 02", B: "11 12", AB: "01", O: "22" },
    arguments: ["ipO"],
    linkOf: (parameter) => `link.${parameter}`,
  }),
  atLocus({
    name: "MNSs",
    summary: "MNSs blood groups: the frequencies of the four haplotypes.",
    // Names ignore case, so these are numbered.
    alleles: ["mS1", "ms2", "nS3", "ns4"],
    types: { MS: "00 01", Ms: "11", MNS: "02 03 12", MNs: "13", NS: "22 23", Ns: "33" },
    arguments: [],
    linkOf: () => "link",
  }),
  {
    name: "AB.Ab.aB.ab",
    summary:
      "Genetic linkage: the recombination fraction of two genes, from the counts of four kinds of offspring.",
    vgam: { sharedLink: true },
    create: (_, names) =>
      counted(["AB", "Ab", "aB", "ab"], names, {
        parameters: [frequency("p", "link")],
        starts: (shares) => [[Math.sqrt(Math.min(4 * shares[3], 0.9))]],
        logCell:
          ([p], { complements: [rest] }) =>
          (cell) =>
            log((cell % 3 === 0 ? square(p).plus(cell === 0 ? 2 : 0) : rest.times(p.plus(1))).over(4)),
      }),
  },
];
