/** A position on a drawing: `x` grows rightwards and `y` downwards. */
export interface Point {
  readonly x: number;
  readonly y: number;
}
