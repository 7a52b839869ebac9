// Builds the manual from docs/ and the catalogue. A broken link does not stop it: web/test/manual.test.mjs finds those.

import { readFileSync } from "node:fs";
import type { Token, Tokens } from "marked";
import type { ComponentChildren } from "preact";
import { Diagram, grouped } from "../src/app/pictures.tsx";
import type { Catalogue, Preset } from "../src/engine/index.ts";
import { type Assets, bundle } from "./bundle.ts";
import { Cards, Entries, type Entry, folded, framed, type Part, presetPage } from "./manual-layout.tsx";
import { type Doc, hrefFrom, type Mention, mentions, readDoc, SHELF, section, toHtml } from "./manual-markdown.ts";
import { asText, at, type Files, readFiles } from "./project.ts";

interface Manual {
  readme: Doc;
  docs: Doc[];
  presets: Preset[];
  /** Of calculators, in the pages that explain them. */
  mentions: Mention[];
}

const HOME: Entry = { path: "index.html", title: "Manual" };
const ALL: Entry = { path: SHELF, title: "All calculators" };

export async function addManual(site: Files, assets: Assets, { presets }: Catalogue): Promise<void> {
  const manual = readManual(presets);
  const parts = contents(manual);
  const add = (entry: Entry, content: ComponentChildren) =>
    site.set(assets.manual + entry.path, framed(entry, parts, content));
  add(HOME, <Home manual={manual} parts={parts} />);
  add(ALL, <Shelf presets={presets} />);
  for (const doc of manual.docs) add(doc, <Text manual={manual} doc={doc} />);
  for (const preset of presets)
    add({ path: presetPage(preset.id), title: preset.title }, <Calculator manual={manual} preset={preset} />);

  const entryPoints = [at("web/src/manual/manual.ts")];
  const { files } = await bundle(assets, { entryPoints, entryNames: `${assets.manual}[name]` });
  for (const [path, content] of files) site.set(path, content);
}

function readManual(presets: Preset[]): Manual {
  const docs = [...readFiles(at("docs"))]
    .filter(([path]) => path.endsWith(".md"))
    .map(([path, text]) => readDoc(`docs/${path}`, asText(text)));
  const readme = readDoc("README.md", readFileSync(at("README.md"), "utf8"));
  return { readme, docs, presets, mentions: inFolder(docs, "calculators").flatMap(mentions) };
}

const inFolder = (docs: Doc[], folder: string) => docs.filter(({ path }) => path.replace(/\/?[^/]*$/, "") === folder);

/** Pages stand in the order of the README's table, and subjects in that of the shelf. */
function contents({ readme, docs, presets, mentions }: Manual): Part[] {
  const table = section(readme, "Manual").reduce((text, { raw }) => text + raw, "");
  const inReadme = (doc: Doc) => table.indexOf(`(${doc.source})`);
  const onShelf = (doc: Doc) => presets.findIndex(({ id }) => id === mentions.find((m) => m.doc === doc)?.preset);
  const part = (id: string, title: string, position: (doc: Doc) => number, ...first: Entry[]): Part => {
    const rank = (doc: Doc) => (position(doc) < 0 ? Number.MAX_SAFE_INTEGER : position(doc));
    return { id, title, entries: [...first, ...inFolder(docs, id).sort((a, b) => rank(a) - rank(b))] };
  };
  return [
    part("tutorials", "Tutorials", inReadme),
    part("", "Guide and reference", inReadme),
    part("calculators", "Calculators", onShelf, ALL),
    part("formats", "File formats", inReadme),
  ];
}

interface TextProps {
  manual: Manual;
  doc: Doc;
  /** For a part of the document that is shown on another page. */
  path?: string;
  tokens?: Token[];
}

function Text({ manual, doc, path = doc.path, tokens = doc.tokens }: TextProps) {
  const first = tokens.find(({ type }) => type === "embed");
  const embed = (token: Tokens.Generic) => {
    const preset = manual.presets.find(({ id }) => id === token.preset);
    return preset ? folded(path, preset, token.raw, token === first) : token.raw;
  };
  return <div class="text" dangerouslySetInnerHTML={{ __html: toHtml(doc, path, tokens, embed) }} />;
}

function Home({ manual, parts }: { manual: Manual; parts: Part[] }) {
  const { readme, presets } = manual;
  const lead = readme.tokens.filter(({ type, raw }) => type === "paragraph" && !raw.startsWith("!")).slice(0, 1);
  const table = section(readme, "Manual").filter(({ type }) => type === "table");
  const entries = (part: string) => parts.find(({ id }) => id === part)?.entries ?? [];
  return (
    <div class="text">
      <h1>Backsight</h1>
      <div class="lead">
        <Text manual={manual} doc={readme} tokens={lead} />
      </div>
      <div id="tutorials" class="starts">
        <Entries from={HOME.path} entries={entries("tutorials")} />
      </div>
      <h2>Calculators</h2>
      <Cards from={HOME.path} presets={grouped(presets).flatMap(([, [first]]) => first ?? [])} />
      <p>
        <a href={SHELF}>All {presets.length} calculators</a>
      </p>
      <h2>Where to look</h2>
      <Text manual={manual} doc={readme} tokens={table} />
      <h2 id="formats">File formats</h2>
      <Entries from={HOME.path} entries={entries("formats")} />
    </div>
  );
}

function Shelf({ presets }: { presets: Preset[] }) {
  return (
    <div class="text">
      <h1>{ALL.title}</h1>
      <p class="lead">Each opens on a solved example that you can type over.</p>
      {grouped(presets).map(([group, presets]) => (
        <section key={group}>
          <h2>{group}</h2>
          <Cards from={SHELF} presets={presets} />
        </section>
      ))}
    </div>
  );
}

function Calculator({ manual, preset }: { manual: Manual; preset: Preset }) {
  const path = presetPage(preset.id);
  const reference = manual.docs.find(({ source }) => source === "docs/reference.md");
  const explained = manual.mentions.find((mention) => mention.preset === preset.id);
  const alike = manual.presets.filter((other) => other.kind === preset.kind && other !== preset);
  return (
    <div class="text">
      <header class="pictured">
        <Diagram preset={preset} />
        <div>
          <p class="eyebrow">{preset.group}</p>
          <h1>{preset.title}</h1>
          <p class="lead">{preset.subtitle}</p>
        </div>
      </header>
      <p>Type over the example. {explained && <Method from={path} mention={explained} />}</p>
      <backsight-calc preset={preset.id} />
      <h2>
        The <code>{preset.kind}</code> sheet
      </h2>
      {reference && <Text manual={manual} doc={reference} path={path} tokens={section(reference, preset.kind)} />}
      <h2>In a page of your own</h2>
      <p>
        With <a href="../embedding.html">one script tag</a>, this is the calculator above:
      </p>
      <pre class="wrapped">
        <code>{`<backsight-calc preset="${preset.id}"></backsight-calc>`}</code>
      </pre>
      {alike.length > 0 && <h2>With the same sheet</h2>}
      {alike.length > 0 && <Cards from={path} presets={alike} />}
    </div>
  );
}

function Method({ from, mention: { doc, heading, anchor } }: { from: string; mention: Mention }) {
  const href = hrefFrom(from, doc.path) + (anchor && `#${anchor}`);
  return (
    <>
      Its method and limits: <a href={href}>{heading ? `${doc.title} › ${heading}` : doc.title}</a>
    </>
  );
}

declare module "preact" {
  namespace JSX {
    interface IntrinsicElements {
      "backsight-calc": { preset: string };
    }
  }
}
