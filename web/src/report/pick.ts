import type { Place } from "../engine/protocol";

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

/** How the parts of a panel are tied to the rest of the page. */
export interface Links {
  /** The open sheet. */
  sheet: number;
  picked?: Pick | undefined;
  /** Lights something, leaving the keyboard's focus where it is. */
  onPick?: (pick: Pick | undefined) => void;
  /** Goes to a cell. */
  onPlace?: (place: Place) => void;
  /** Without it, actions are not offered. */
  onAction?: (id: number) => void;
}
