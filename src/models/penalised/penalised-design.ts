// A design's smooth terms and groups as penalised blocks. To the fit they differ only in the shape of their penalty.
import type { Design } from "../../formula/design/design";
import { roughnessOf } from "../../formula/design/smooths/smooth";
import { groupOf, smoothOf } from "../../formula/design/term-roles";
import { identitySquare, type Square, squareOf } from "../../numerics/linear-algebra/small-matrices";
import type { BorderedMatrix } from "../../numerics/sparse/bordered/inverse";
import {
  cellsOfPenalty,
  type ConstrainedBlock,
  keepCoefficients,
  stack,
} from "../../numerics/sparse/stacked-design";
import { range, select, sum } from "../../numerics/vectors";
import type { Component } from "./criterion";
import { refuseRepeatedGroups } from "./identification";
import type { PenalisedPlace } from "./model";
import { groupShape, smoothShape } from "./shapes";

export interface PenalisedTerm extends PenalisedPlace {
  /** Which of the term's column sets the penalty touches. A smooth's straight line is left free. */
  sets: number[];
  /** For a smooth: for each of its variables, the roughness of each of those sets. */
  roughness?: number[][];
  /** For a smooth whose degrees of freedom are fixed: how many the penalty must take away. */
  shrinkage?: number;
}

export class PenalisedDesign {
  readonly design: Design;
  readonly terms: PenalisedTerm[];
  private readonly blocks: readonly ConstrainedBlock[];

  /** There is a block for each term of the design. */
  constructor(design: Design, blocks: readonly ConstrainedBlock[]) {
    refuseRepeatedGroups(design, blocks);
    this.design = design;
    this.blocks = blocks;
    this.terms = blocks.flatMap(({ constraint, sets }, term) => {
      const places = range(constraint.length).map((constraintColumn) => ({ term, constraintColumn }));
      if (groupOf(design, term)) return places.map((place) => ({ ...place, sets: range(sets.length) }));
      const smooth = smoothOf(design, term);
      if (!smooth) return [];
      const all = roughnessOf(smooth.recipe);
      const touched = range(sets.length).filter((set) => all.some((own) => own[set] > 0));
      const { df } = smooth.recipe;
      const own = {
        sets: touched,
        roughness: all.map((each) => touched.map((set) => each[set])),
        shrinkage: df === undefined ? undefined : sets.length - df,
      };
      const levels =
        smooth.levels.length > 0 ? range(smooth.levels.length).map((level) => ({ level })) : [{}];
      return places.flatMap((place) =>
        levels.map((level): PenalisedTerm => ({ ...place, ...level, ...own })),
      );
    });
  }

  /** The blocks with a penalty for each term, given as a root over its `sets`. The default only marks those sets. */
  withPenalties(
    roots: readonly Square[] = this.terms.map(({ sets }) => identitySquare(sets.length)),
  ): ConstrainedBlock[] {
    return this.blocks.map((block, position) => ({
      ...block,
      penalties: this.terms.flatMap(({ term, constraintColumn, level, sets }, index) => {
        if (term !== position) return [];
        const root = roots[index].map((row) => block.sets.map((_, set) => row[sets.indexOf(set)] ?? 0));
        return [{ root, constraintColumn, cell: level }];
      }),
    }));
  }

  /**
   * For each term, its coordinates and the shape of its penalty.
   * @param kept the coefficient that each coordinate stands for.
   * @param information in those coordinates, which sets the units of each shape.
   */
  components(kept: readonly number[], { pattern, entries }: BorderedMatrix): Component[] {
    const { penalties } = keepCoefficients(stack(this.withPenalties()), kept);
    return this.terms.map(({ sets, roughness }, index) => {
      const cells = cellsOfPenalty(penalties[index]).map((cell) => sets.map((set) => cell[set]));
      const average = squareOf(
        sets.length,
        (j, k) => sum(cells.map((cell) => entries[pattern.address(cell[j], cell[k])])) / cells.length,
      );
      return { cells, shape: roughness ? smoothShape(roughness, average) : groupShape(average) };
    });
  }

  /** For each term, the coefficients of all its sets, penalised or not, in its first cell. */
  coefficients(): number[][] {
    return stack(this.withPenalties()).penalties.map(({ sets, cell = 0 }) =>
      sets.map(({ columns }) => columns[cell]),
    );
  }

  /** One term's columns on some rows. They are 0 on the rows of another category. */
  columnsOn({ term, level }: PenalisedTerm, rows: Int32Array): Float64Array[] {
    return this.blocks[term].sets.map(({ values, cells }) => {
      const picked = select(values, rows);
      return level === undefined
        ? picked
        : picked.map((value, i) => (cells?.[rows[i]] === level ? value : 0));
    });
  }
}
