// The two forms in which jobs leave the page: links and backups.

import assert from "node:assert/strict";
import { test } from "node:test";
import { inflateRawSync } from "node:zlib";
import { readBackup, writeBackup } from "../src/library/backup-format.ts";
import { decodeFragment, encodeFragment, LARGEST_LINKED_JOB } from "../src/library/link.ts";
import { fixture, link, seeded } from "./harness.mjs";

const job = fixture("job-1.backsight.txt");
const frozenLink = fixture("link-1.txt").trim();

/** FUZZ_SECONDS turns the seeded properties into a longer search. */
async function property(check) {
  const until = Date.now() + 1000 * Number(process.env.FUZZ_SECONDS ?? 0);
  for (let seed = 1; seed <= 300 || Date.now() < until; seed++) await check(seeded(seed), `seed ${seed}`);
}

const PIECES = [
  "#: job",
  "#: end",
  "#:",
  "#::",
  "\n",
  "\n",
  "\r\n",
  "\r",
  " ",
  "12°30′",
  "😀",
  "\\",
  "|",
  "backsight-backup: 1",
];
const awkwardText = (random) => Array.from({ length: 1 + random(12) }, () => PIECES[random(PIECES.length)]).join("");

function mutated(text, random) {
  const at = random(text.length);
  return (
    text.slice(0, at) +
    [awkwardText(random), "", "A", "%"][random(4)] +
    text.slice(at + random(2) * random(text.length))
  );
}

test("version 1's link opens, also as mail and chat programs leave it", async () => {
  const wrapped = `${frozenLink.slice(0, 60)}%0D%0A%20${frozenLink.slice(60)}`;
  const escaped = frozenLink.replace("=", "%3D").replaceAll("-", "%2D");
  for (const fragment of [frozenLink, `${frozenLink}==`, `${frozenLink}).`, `${frozenLink}&utm=x`, wrapped, escaped]) {
    assert.equal(await decodeFragment(fragment), job);
  }
  assert.equal(await decodeFragment("#manual"), undefined);
});

test("a link is raw deflate in base64url without padding", () =>
  property(async (random, seed) => {
    const text = awkwardText(random);
    const fragment = await encodeFragment(text);
    assert.match(fragment, /^#job=[\w-]+$/, seed);
    assert.equal(inflateRawSync(Buffer.from(fragment.slice(5), "base64url")).toString(), text, seed);
    assert.equal(await decodeFragment(fragment), text, seed);
  }));

test("a link that is cut short anywhere is refused", async () => {
  for (let length = "#job=".length; length < frozenLink.length; length++) {
    await assert.rejects(decodeFragment(frozenLink.slice(0, length)), { kind: "link-broken" }, `at ${length}`);
  }
});

test("a spoilt link gives a text or a plain refusal", () =>
  property(async (random, seed) => {
    const outcome = await decodeFragment(mutated(frozenLink, random)).catch((error) => error);
    assert.ok(!(outcome instanceof Error) || outcome.kind === "link-broken", seed);
  }));

test("a link may inflate to the limit and no further", async () => {
  assert.equal((await decodeFragment(link("x".repeat(LARGEST_LINKED_JOB)))).length, LARGEST_LINKED_JOB);
  await assert.rejects(decodeFragment(link("x".repeat(LARGEST_LINKED_JOB + 1))), { kind: "link-too-large" });
});

test("version 1's backup is read, also with Windows line ends or a BOM", () => {
  const file = fixture("backup-1.txt");
  const expected = (ends) => ({
    complete: true,
    jobs: [
      { text: ends(job), modified: Date.UTC(2026, 11, 1, 9, 30), deleted: false },
      { text: ends("backsight: 1\ntitle: Old yard\n#: end\n"), modified: Date.UTC(2026, 10, 2, 16), deleted: true },
    ],
  });
  const windows = (text) => text.replaceAll("\n", "\r\n");
  assert.deepEqual(readBackup(`\uFEFF${file}`), expected(String));
  assert.deepEqual(readBackup(windows(file)), expected(windows));
  assert.equal(readBackup(job), "not a backup");
  assert.equal(readBackup(file.replace("backup: 1", "backup: 2")), "newer");
});

test("a backup gives back any texts exactly, and when cut short only whole ones", () =>
  property((random, seed) => {
    const jobs = Array.from({ length: random(4) }, () => ({
      text: awkwardText(random),
      modified: random(2 ** 31) * 1000,
      deleted: random(2) === 0,
    }));
    const file = writeBackup(jobs);
    assert.deepEqual(readBackup(file), { jobs, complete: true }, seed);
    const cut = readBackup(file.slice(0, 20 + random(file.length - 21)));
    assert.deepEqual(cut, { jobs: jobs.slice(0, cut.jobs.length), complete: false }, seed);
    assert.ok(readBackup(mutated(file, random)), seed);
  }));
