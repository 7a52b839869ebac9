// Compiles the Go programs, and packs WebAssembly as the classic scripts that src/engine/payload.ts loads.

import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { at, digest, run, version, write } from "./project.ts";

const INTERNAL = "github.com/backsight/backsight/core/internal";
const STAMP = `-X ${INTERNAL}/version.Version=${version}`;

/** Inlining adds a tenth to the download, so only the packages with the inner loops keep it. */
const INNER_LOOPS = ["math/...", "gonum.org/...", `${INTERNAL}/geom`, `${INTERNAL}/sparse`, `${INTERNAL}/adjust`];
const SMALL = ["-gcflags=all=-l", ...INNER_LOOPS.map((pattern) => `-gcflags=${pattern}=`)];

export const WASM = { GOOS: "js", GOARCH: "wasm" };

/** The Go package behind each engine. Only `engine` is needed for a first result. */
export const ENGINES = { engine: "./wasm", files: "./wasm/files" };

export function compile(goPackage: string, out: string, env: Record<string, string> = {}): void {
  const flags = ["-trimpath", "-buildvcs=false", `-ldflags=-s -w ${STAMP}`, ...(env === WASM ? SMALL : [])];
  run("go", ["build", ...flags, "-o", out, goPackage], env);
}

export interface Payload {
  path: string;
  script: string;
  gzipped: Uint8Array;
}

/** Builds one engine. With `keep`, an engine that was built before is taken as it is. */
export function buildEngine(name: keyof typeof ENGINES, keep: boolean): Payload | undefined {
  if (!existsSync(at(ENGINES[name], "main.go"))) return undefined;
  const binary = at(".cache", `${name}.wasm`);
  if (!keep || !existsSync(binary)) compile(ENGINES[name], binary, WASM);
  const wasm = readFileSync(binary);
  const hash = digest(wasm);
  const gzipped = gzipOnce(wasm, hash, binary);
  const path = `assets/${name}-${hash}.js`;
  const script = `(globalThis.backsightPayloads??={})["${path}"]="${gzipped.toString("base64")}";\n`;
  return { path, script, gzipped };
}

/** Compressing takes seconds, so the result is kept until the binary changes. */
function gzipOnce(wasm: Buffer, hash: string, binary: string): Buffer {
  const [packed, stamp] = [`${binary}.gz`, `${binary}.hash`];
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== hash) {
    write(packed, gzipSync(wasm, { level: 9, memLevel: 9 }));
    write(stamp, hash);
  }
  return readFileSync(packed);
}
