// Completes the checkout's index.html with what only the build knows.

import { readFileSync } from "node:fs";
import { at, fail } from "./project.ts";

export type Policy = Record<string, string>;

/** The page runs only its own files and contacts no other host. */
export const POLICY: Policy = {
  "default-src": "'none'",
  "script-src": "'self' 'wasm-unsafe-eval'",
  "worker-src": "'self' blob:",
  "style-src": "'self'",
  "font-src": "'self'",
  "img-src": "'self' data: blob:",
  "manifest-src": "'self'",
  "connect-src": "'self'",
  "base-uri": "'none'",
  "form-action": "'none'",
};

export const policyText = (policy: Policy): string =>
  Object.entries(policy)
    .map((rule) => rule.join(" "))
    .join("; ");

/** Returns index.html with the policy first in its head, `head` last in it, and `body` last in its body. */
export function page(policy: Policy, head: string[], body: string[] = []): string {
  const html = readFileSync(at("index.html"), "utf8");
  const parts = /^(.*?<meta charset[^>]*>)(.*)(<\/head>.*)(<\/body>.*)$/is.exec(html);
  if (!parts) fail("index.html needs <meta charset>, </head> and </body>.");
  const meta = `<meta http-equiv="Content-Security-Policy" content="${policyText(policy)}">`;
  return [parts[1], meta, parts[2]?.trim(), ...head, parts[3], ...body, parts[4]].join("\n");
}
