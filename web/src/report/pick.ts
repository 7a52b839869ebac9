import type { Place } from "../engine/protocol";
import type { Pick } from "../job/pick";

export type { Pick };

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
