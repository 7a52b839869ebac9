// The calculator behind <backsight-calc>, which embed.js fetches once for the whole page.

import regular from "@fontsource/ibm-plex-sans/files/ibm-plex-sans-latin-400-normal.woff2";
import bold from "@fontsource/ibm-plex-sans/files/ibm-plex-sans-latin-600-normal.woff2";
import { render } from "preact";
import { fromBase64 } from "../engine/bytes";
import { setLanguage } from "../languages";
import { Calculator } from "./calculator";
import { Embed } from "./embed";
import styles from "./embed.css?text";
import { FRAMED, framed } from "./frame";

const sheet = new CSSStyleSheet();
sheet.replaceSync(styles);

// A shadow root cannot declare a font. One of our own name changes nothing in the page, and bytes need no permission.
for (const [weight, url] of Object.entries({ 400: regular, 600: bold })) {
  document.fonts.add(new FontFace("Backsight Embed", fromBase64(url.slice(url.indexOf(",") + 1)), { weight }));
}

/** Besides keys, which the loader confines: a page may act on these as if they came from its own fields. */
const CONFINED = ["beforeinput", "input", "paste", "copy", "cut"];

globalThis.backsightStart = (host) => {
  const container = document.createElement("div");
  container.className = "embed-root";
  container.dataset.theme = "light";
  for (const type of CONFINED) container.addEventListener(type, (event) => event.stopPropagation());
  host.root.adoptedStyleSheets = [sheet];
  host.root.prepend(container);
  setLanguage(host.setting("lang") ?? host.element.closest("[lang]")?.getAttribute("lang") ?? "en");
  const embed = new Embed(host.element.hasAttribute(FRAMED) ? framed(host) : host);
  render(<Calculator embed={embed} />, container);
  return {
    get job() {
      return embed.job;
    },
    update: (reload) => embed.update(reload),
    stop() {
      render(null, container);
      container.remove();
      embed.stop();
    },
  };
};
