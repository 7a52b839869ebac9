// The same job gives the same numbers natively and in WebAssembly, whose mathematical functions differ in their last bits.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { runEngine } from "../scripts/go.ts";
import { at } from "./harness.mjs";

const engine = await runEngine(readFileSync(at(".cache/whole.wasm")));
const ask = async (op, request) => JSON.parse(await engine(op, request)).result;

/** A nanometre, or the spacing of floats where coordinates are too large to hold one. */
const tolerance = (value) => Math.max(1e-9, Math.abs(value) * Number.EPSILON);

/** Ratios to a standard deviation magnify a nanometre by a thousand and more, and a circle's axes have no direction. */
const LENGTHS = /\.(east|north|height|sd_\w+|ellipse_[ab]|residual|misclosure\w*|limit_\w+)$/;

function compare(native, wasm, path, worst) {
  if (typeof native === "number") {
    const difference = Math.abs(native - wasm);
    const allowed = LENGTHS.test(path) ? tolerance(native) : 1e-6 * Math.max(1, Math.abs(native));
    assert.ok(difference <= allowed, `${path}: ${native} natively, ${wasm} in WebAssembly`);
    if (LENGTHS.test(path)) worst.push(difference);
  } else if (typeof native === "object") {
    assert.deepEqual(Object.keys(wasm), Object.keys(native), path);
    for (const key of Object.keys(native)) compare(native[key], wasm[key], `${path}.${key}`, worst);
  } else {
    assert.equal(wasm, native, path);
  }
}

test("every calculator gives the same result on the command line and in the page's engine", async (t) => {
  const differences = [];
  for (const { id } of (await ask("catalogue")).presets) {
    const { text } = await ask("example", { preset: id });
    const native = spawnSync(at("bin/backsight"), ["run", "-", "--json"], { input: text, encoding: "utf8" });
    assert.ifError(native.error);
    compare(JSON.parse(native.stdout), await ask("result", { text }), id, differences);
  }
  assert.ok(differences.length > 1000);
  t.diagnostic(`${differences.length} figures, the largest difference ${Math.max(...differences)}`);
});
