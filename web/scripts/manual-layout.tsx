// The frame round every page of the manual, and the calculators' cards.

import type { ComponentChildren } from "preact";
import { renderToString } from "preact-render-to-string";
import { Diagram, Logo } from "../src/app/pictures.tsx";
import type { Preset } from "../src/engine/index.ts";
import { hrefFrom } from "./manual-markdown.ts";
import { POLICY, policyText } from "./page.ts";

export interface Entry {
  path: string;
  title: string;
}

export interface Part {
  id: string;
  title: string;
  entries: Entry[];
}

export const presetPage = (id: string): string => `shelf/${id}.html`;

export function Entries({ from, entries }: { from: string; entries: Entry[] }) {
  return (
    <ul>
      {entries.map(({ path, title }) => (
        <li key={path}>
          <a href={hrefFrom(from, path)} aria-current={path === from ? "page" : undefined}>
            {title}
          </a>
        </li>
      ))}
    </ul>
  );
}

function Face({ preset }: { preset: Preset }) {
  return (
    <>
      <Diagram preset={preset} />
      <span>
        <b>{preset.title}</b>
        <small>{preset.subtitle}</small>
      </span>
    </>
  );
}

/** An embed's tag under its card. A calculator is taller than the screen, so many open ones would bury the text. */
export function folded(from: string, preset: Preset, tag: string, open: boolean): string {
  const summary = (
    <summary class="face">
      <Face preset={preset} />
    </summary>
  );
  const link = <a href={hrefFrom(from, presetPage(preset.id))}>This calculator's own page</a>;
  return `<details${open ? " open" : ""}>${renderToString(summary)}${tag}${renderToString(link)}</details>\n`;
}

export function Cards({ from, presets }: { from: string; presets: Preset[] }) {
  return (
    <ul class="cards">
      {presets.map((preset) => (
        <li key={preset.id}>
          <a class="face" href={hrefFrom(from, presetPage(preset.id))}>
            <Face preset={preset} />
          </a>
        </li>
      ))}
    </ul>
  );
}

/** The contents follow the text, so that a phone needs no script to reach them. */
export function framed({ path, title }: Entry, parts: Part[], content: ComponentChildren): string {
  const top = "../".repeat(path.split("/").length - 1);
  const html = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content={policyText(POLICY)} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${title} – Backsight`}</title>
        <link rel="icon" href={`${top}../icons/icon.svg`} type="image/svg+xml" />
        <link rel="stylesheet" href={`${top}manual.css`} />
        <script src={`${top}manual.js`} />
        <script src={`${top}../embed.js`} defer />
      </head>
      <body>
        <header class="masthead">
          <a class="home" href={`${top}index.html`}>
            <Logo />
            <span>
              <b>Backsight</b> manual
            </span>
          </a>
          <a class="button quiet to-contents" href="#manual-contents">
            Contents
          </a>
          <a class="button" href={`${top}../index.html`} aria-label="Open Backsight">
            <span>
              Open<span class="roomy"> Backsight</span>
            </span>
          </a>
        </header>
        <main>{content}</main>
        <nav id="manual-contents" aria-label="Contents">
          {parts.map(({ id, title, entries }) => (
            <section key={id}>
              <h2 class="eyebrow">{title}</h2>
              <Entries from={path} entries={entries} />
            </section>
          ))}
        </nav>
      </body>
    </html>
  );
  return `<!doctype html>${renderToString(html)}\n`;
}
