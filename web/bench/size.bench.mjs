// The size of every file of the site, as stored and as a compressing host sends it.

import { gzipSync } from "node:zlib";
import { at, readFiles } from "../test/harness.mjs";

const kB = (content) => Math.round(content.length / 100) / 10;
const rows = [...readFiles(at("dist"))].map(([path, file]) => [
  path,
  { kB: kB(file), "gzipped kB": kB(gzipSync(file)) },
]);
const total = (column) => Math.round(rows.reduce((sum, [, sizes]) => sum + sizes[column], 0));
console.table({
  ...Object.fromEntries(rows),
  "all, for offline use": { kB: total("kB"), "gzipped kB": total("gzipped kB") },
});
