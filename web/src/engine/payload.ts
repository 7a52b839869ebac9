// Fetches and compiles an engine. It comes packed in a classic script, the one kind of file that loads from another
// origin without headers, from file://, and inline, and that no host can serve uncompressed or with a fatal MIME type.

import { compilePacked } from "./bytes";
import { EngineError } from "./error";

declare global {
  /** Filled by the scripts that web/scripts/go.ts writes. */
  var backsightPayloads: Record<string, string> | undefined;
}

/** The embed's script lies in assets/; the page's is a module, or inline, and so has no address here. */
const script = (globalThis.document?.currentScript as HTMLScriptElement | null)?.src;
export const siteRoot = new URL(script ? "../" : "./", script || location.href);

const modules = new Map<string, Promise<WebAssembly.Module>>();

/** Compiles the engine at `path` once. After a failure the next call tries again. */
export function loadModule(path: string): Promise<WebAssembly.Module> {
  let module = modules.get(path);
  if (!module) {
    module = compile(path);
    modules.set(path, module);
    module.catch(() => modules.delete(path));
  }
  return module;
}

/** Returns the text that the script at `path` carries. */
export async function loadPayload(path: string): Promise<string> {
  if (!globalThis.backsightPayloads?.[path]) await runScript(new URL(path, siteRoot).href);
  const payload = globalThis.backsightPayloads?.[path];
  if (!payload) throw new EngineError("unreachable", `${path} could not be loaded`);
  return payload;
}

async function compile(path: string): Promise<WebAssembly.Module> {
  const carried = globalThis.backsightPayloads?.[path] !== undefined;
  const module = await compilePacked(await loadPayload(path)).catch((error) => {
    throw new EngineError("blocked", String(error));
  });
  // What was fetched can be fetched again. What came with the script may be wanted by another bundle.
  if (!carried) delete globalThis.backsightPayloads?.[path];
  return module;
}

function runScript(src: string): Promise<void> {
  return new Promise((resolve) => {
    const element = document.createElement("script");
    element.src = src;
    element.onload = element.onerror = () => {
      element.remove();
      resolve();
    };
    document.head.append(element);
  });
}
