// The rows of a table that may be far too long to hold: fetched by the page as they come into view.

import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Order, Row, Table } from "../engine/protocol";

export type Sorting = Pick<Order, "sort" | "descending">;
export type FetchRows = (sorting: Sorting, from: number, count: number) => Promise<Row[]>;

export const UNSORTED: Sorting = { sort: -1, descending: false };

const PAGE = 100;

/** Enough to scroll back a long way; beyond it the oldest rows are let go. */
const MOST_KEPT = 3000;

/** Returns the rows from one index up to another, each undefined until it has come. */
export function useRows(table: Table, sorting: Sorting, from: number, to: number, fetchRows?: FetchRows) {
  const known = useMemo(() => new Map(sorting.sort < 0 ? table.rows.entries() : []), [table, sorting]);
  const [arrivals, setArrivals] = useState(0);
  const fetching = useRef<unknown>(undefined);
  const before = useRef(new Map<number, Row | undefined>());
  const indices = Array.from({ length: Math.max(to - from, 0) }, (_, i) => from + i);
  const missing = indices.find((i) => !known.has(i));

  // One request at a time, so that a fast scroll leaves no queue of pages that nobody sees.
  useEffect(() => {
    if (missing === undefined || fetching.current === known || !fetchRows) return;
    const start = missing - (missing % PAGE);
    fetching.current = known;
    fetchRows(sorting, start, PAGE)
      .catch((): Row[] => []) // the job has moved on, and a new table will follow
      .then((rows) => {
        if (fetching.current === known) fetching.current = undefined;
        for (const i of known.keys()) if (known.size > MOST_KEPT) known.delete(i);
        for (const [i, row] of rows.entries()) known.set(start + i, row);
        if (known.has(missing)) setArrivals((count) => count + 1);
      });
  }, [known, missing, arrivals]);

  // The last rows stand in meanwhile, so that typing causes no flicker. Their actions belong to an older job.
  const standIn = (row: Row | undefined) => row && { ...row, action: undefined };
  const rows = indices.map((i) => known.get(i) ?? standIn(before.current.get(i)));
  before.current = new Map(rows.map((row, i) => [from + i, row]));
  return { rows, loading: missing !== undefined };
}
