/** What the user has singled out, for the table, the results and the plot to light together. */
export interface Pick {
  sheet: number;
  /** -1 for none. */
  row: number;
  /** The cells that a step reads: of that row, or of every row if there is none. */
  columns?: string[];
  /** The rows of a whole step, for the plot. */
  rows?: number[];
  point?: string;
  /** A row of another sheet, whose reading is lit without going there. */
  typed?: { sheet: number; row: number };
}
