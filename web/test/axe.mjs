// Faults of accessibility that a program can find.

import assert from "node:assert/strict";
import { AxeBuilder } from "@axe-core/playwright";

/** Fails on any serious or critical fault in a part of the page, naming the state that it was in. `runOnly` lists rules. */
export async function assertAccessible(page, state, part = "body", runOnly = undefined) {
  const { violations } = await new AxeBuilder({ page })
    .include(part)
    .setLegacyMode()
    .options({ resultTypes: ["violations"], runOnly })
    .analyze();
  const grave = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    grave.map(({ id, nodes }) => `${state}: ${id} in ${nodes[0].html}`),
    [],
  );
}
