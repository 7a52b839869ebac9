// Runs before a page of the manual is drawn: gives it the page's theme, and keeps the site for offline use.

import "./manual.css";
import { recall } from "../library/memory";

const worker = new URL("../sw.js", (document.currentScript as HTMLScriptElement).src);
const deviceIsDark = matchMedia("(prefers-color-scheme: dark)");

function applyTheme(): void {
  document.documentElement.dataset.theme = String(recall("theme") || (deviceIsDark.matches ? "dark" : "light"));
}
applyTheme();
deviceIsDark.addEventListener("change", applyTheme);
addEventListener("storage", applyTheme);

/** A reader loses only offline use if this fails, as it does without HTTPS. */
const keepOffline = () => void navigator.serviceWorker?.register(worker).catch(() => {});

addEventListener("DOMContentLoaded", () => {
  const current = document.querySelector<HTMLElement>("nav [aria-current]");
  current?.closest("nav")?.scrollTo(0, current.offsetTop - innerHeight * 0.6);
});

// A first result should not share the line with the precache.
addEventListener("backsight-result", keepOffline, { once: true });
addEventListener("load", () => document.querySelector("backsight-calc") ?? keepOffline());
