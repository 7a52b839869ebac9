// Blocks of cells as spreadsheets and text files put them on the clipboard.

const quoted = (cell: string) => (/[\t\n|;]|,.*,|^"/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

export const blockText = (block: string[][]) => block.map((cells) => cells.map(quoted).join("\t")).join("\n");

/**
 * What parts the cells. Commas do only beside a decimal point, since 12,5 is one number; spaces only
 * if `spaced`, since 12 30 05 is one angle.
 */
function separatorOf(text: string, spaced: boolean): string {
  const bare = text.replace(/^"([^"]|"")*"/gm, "name");
  const found = ["\t", "|", ";"].find((mark) => bare.includes(mark));
  if (found) return `[${found}]`;
  if (/,.*,/.test(bare) && /\d\.\d/.test(bare)) return ",";
  return spaced && /^ *\S+( +[-−]?\d[\d.,]*){2}/m.test(bare) ? " +" : "\t";
}

/** Reads pasted text as rows of cells. A quotation mark is special only around a whole cell: 12°30'05" is plain. */
export function readBlock(pasted: string, spaced: boolean): string[][] {
  const separator = separatorOf(pasted, spaced);
  let text = pasted.replace(/\r\n?/g, "\n").replace(/^\uFEFF|\n+$/g, "");
  if (separator === " +") text = text.replace(/^ +| +$/gm, "");
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^\\n]*?))(${separator}|\\n|$)`, "y");
  const block: string[][] = [[]];
  for (let match = cell.exec(text); match; match = match[3] ? cell.exec(text) : null) {
    block.at(-1)?.push((match[1]?.replaceAll('""', '"') ?? match[2] ?? "").trim());
    if (match[3] === "\n") block.push([]);
  }
  return block;
}
