// Where things are, and the few helpers that every script needs.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../", import.meta.url));

/** An absolute path from one relative to the checkout. */
export const at = (...path: string[]): string => join(root, ...path);

export const version: string = JSON.parse(readFileSync(at("web/package.json"), "utf8")).version;

/** Files in memory, by their path with forward slashes. */
export type Files = Map<string, string | Uint8Array>;

/** Ten hex digits: enough that two versions of one file never share a name. */
export function digest(...contents: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const content of contents) hash.update(content);
  return hash.digest("hex").slice(0, 10);
}

export function write(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

export const asText = (content: string | Uint8Array = ""): string => Buffer.from(content).toString();

/** Replaces all that is in a folder. */
export function writeFolder(folder: string, files: Files): void {
  rmSync(folder, { recursive: true, force: true });
  for (const [path, content] of files) write(join(folder, path), content);
}

export function readFiles(folder: string): Files {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).sort();
  const files = paths.filter((path) => statSync(join(folder, path)).isFile());
  return new Map(files.map((path) => [path.replaceAll(sep, "/"), readFileSync(join(folder, path))]));
}

/** Ends the script with a message and no stack trace. */
export function fail(message: string): never {
  console.error(message);
  process.exit(1);
}

/** Runs a program in the checkout, and ends the script if it fails. */
export function run(program: string, args: string[], env: Record<string, string> = {}): void {
  try {
    execFileSync(program, args, { cwd: root, stdio: "inherit", env: { ...process.env, ...env } });
  } catch {
    fail(`Failed: ${program} ${args.join(" ")}`);
  }
}

/** Runs a program in the checkout and returns what it printed. */
export function output(program: string, args: string[], env: Record<string, string> = {}): string {
  return execFileSync(program, args, { cwd: root, encoding: "utf8", env: { ...process.env, ...env } }).trim();
}

/** A classic script that hands a text to src/engine/payload.ts. It has no "<", so it may stand inside HTML. */
export const payloadScript = (path: string, text: string): string =>
  `(globalThis.backsightPayloads??={})["${path}"]=${JSON.stringify(text).replaceAll("<", "\\x3C")};\n`;
