/** B-splines of one degree on the breaks: the two boundary knots with the interior knots between them. */
export class BSplines {
  readonly size: number;
  private readonly knots: number[];
  private readonly degree: number;

  constructor(breaks: Float64Array, degree: number) {
    const repeated = (knot: number): number[] => new Array<number>(degree).fill(knot);
    this.knots = [...repeated(breaks[0]), ...breaks, ...repeated(breaks[breaks.length - 1])];
    this.degree = degree;
    this.size = this.knots.length - degree - 1;
  }

  /**
   * Writes each spline or its derivative, by the Cox-de Boor recursion. The end pieces continue outwards. A knot
   * belongs to the piece above it, or with `below` to the piece below.
   */
  evaluate(x: number, derivative: number, results: Float64Array, below = false): Float64Array {
    const { knots, degree } = this;
    let piece = degree;
    while (piece < this.size - 1 && (below ? x > knots[piece + 1] : x >= knots[piece + 1])) piece++;
    results.fill(0);
    results[piece] = 1;
    for (let order = 1; order <= degree; order++) {
      const differentiate = order > degree - derivative;
      for (let i = piece - order + 1; i <= piece; i++) {
        const share = results[i] / (knots[i + order] - knots[i]);
        results[i - 1] += share * (differentiate ? -order : knots[i + order] - x);
        results[i] = share * (differentiate ? order : x - knots[i]);
      }
    }
    return results;
  }
}
