// Two ordeals for "Saved". storage.test.mjs runs them briefly, long/endurance.test.mjs in full.

import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { seeded } from "./harness.mjs";
import { device, saveState, shows, storedTexts } from "./user.mjs";

const NOTES = "backsight: 1\n\n[points]\nnote | name | east | north\nstart | A | 0 | 0\n";
const NOTE_CELL = '[role=grid] [data-row="0"] [data-column="0"]';
const INPUT = ".cell-input input";

async function killer(context) {
  const session = await context.browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const browser = processInfo.find(({ type }) => type === "browser").id;
  // Playwright makes the browser the leader of a process group, so this takes its storage service with it.
  return () => process.kill(-browser, "SIGKILL");
}

/** Kills the browser at random moments of typing. What was in the cell when "Saved" last showed must come back. */
export async function killWhileTyping(t, kills) {
  const random = seeded(kills);
  const tablet = await device(t);
  let page = await tablet.startOn(NOTES);
  let [acknowledgements, midSave] = [0, 0];
  for (let round = 0; round < kills; round++) {
    const killBrowser = await killer(tablet.context);
    let [typed, acknowledged] = [`r${round}x`, undefined];
    const firstSave = new Promise((resolve) =>
      page.on("console", (line) => {
        if (!line.text().startsWith(`saved r${round}x`)) return;
        acknowledged = line.text().slice("saved ".length);
        resolve(acknowledgements++);
      }),
    );
    await page.click(NOTE_CELL);
    await page.evaluate(reportSaves, INPUT);
    await page.keyboard.insertText(typed);
    await firstSave;
    const typing = (async () => {
      for (;;) {
        typed += random(10);
        await page.keyboard.press(typed.at(-1));
        await sleep(random(30));
      }
    })().catch(() => {});
    await sleep(random(400));
    killBrowser();
    await typing;

    page = await tablet.start();
    const found = await page.innerText(NOTE_CELL);
    assert.ok(found.startsWith(acknowledged) && typed.startsWith(found), `saved ${acknowledged}, found ${found}`);
    assert.equal((await storedTexts(page)).length, 1);
    if (found !== acknowledged || typed.length > found.length + 1) midSave++;
  }
  t.diagnostic(
    `${kills} kills, at least ${midSave} with a save under way; ${acknowledgements} acknowledged edits, none lost`,
  );
}

function reportSaves(input) {
  const report = () => {
    if (document.querySelector("[data-save-state=saved]")) console.log(`saved ${document.querySelector(input).value}`);
  };
  new MutationObserver(report).observe(document.body, { subtree: true, attributeFilter: ["data-save-state"] });
}

/** Two tabs add words to one cell, in turn or at nearly the same moment. Every word must end up in some job. */
export async function editFromTwoTabs(t, edits) {
  const random = seeded(edits);
  const desk = await device(t);
  const tabs = [await desk.startOn(NOTES), await desk.newTab()];
  const words = [];
  const add = async (tab, at) => {
    const word = `w${words.length}.`;
    words.push(word);
    await tab.evaluate(addWord, [INPUT, word, at]);
    await saveState(tab, "saved");
    return word;
  };
  while (words.length < edits) {
    if (random(2) || words.length === edits - 1) {
      const first = random(2);
      await shows(tabs[1 - first], await add(tabs[first], 0));
    } else {
      const [at, apart] = [Date.now() + 20, [1, 5, 20, 80][random(4)]];
      await Promise.all(tabs.map((tab) => add(tab, at + random(apart))));
      for (const tab of tabs) await returnToSharedJob(tab);
      await agree(tabs);
    }
  }
  const texts = await storedTexts(tabs[0]);
  assert.deepEqual(
    words.filter((word) => !texts.some((text) => text.includes(word))),
    [],
  );
  assert.ok(texts.length > 1, "no two edits clashed, so the test proved little");
  t.diagnostic(`${words.length} edits, ${texts.length - 1} clashes kept as copies, none lost`);
}

async function addWord([selector, word, at]) {
  await new Promise((resolve) => setTimeout(resolve, Math.max(0, at - Date.now())));
  const input = document.querySelector(selector);
  input.focus();
  input.value += word;
  input.dispatchEvent(new InputEvent("input", { bubbles: true }));
}

async function returnToSharedJob(tab) {
  const button = tab.getByRole("button", { name: "Open the other" });
  if ((await button.count()) === 0) return;
  await button.dispatchEvent("click");
  await button.waitFor({ state: "detached" });
}

/** Waits until the tab that saved first has followed the other. */
async function agree(tabs) {
  for (let tries = 0; tries < 500; tries++) {
    const [one, other] = await Promise.all(tabs.map((tab) => tab.textContent(NOTE_CELL)));
    if (one === other) return;
    await sleep(20);
  }
  assert.fail("the tabs never showed the same text");
}
