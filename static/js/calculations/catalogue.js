/** Every calculation, grouped by task and searchable, each with its example. */

import { html, nothing } from "lit-html";
import { language, staticData, t } from "../i18n.js";
import { attempt, dialog } from "../shell/dialog.js";
import { openLink } from "../shell/navigation.js";

/** @import { CatalogueEntry, StaticData } from "../types.js" */

/** @param {string} kind */
export const entryOf = (kind) =>
  /** @type {StaticData} */ (staticData()).catalogue.find((entry) => entry.kind === kind);

/** Without case and accents, so that "kastner" finds Kästner. @param {string} text */
const plain = (text) =>
  text
    .toLocaleLowerCase(language())
    .normalize("NFD")
    .replace(/\p{Mark}/gu, "")
    .replaceAll("ı", "i");

/** @param {string} query */
function search(query) {
  const { groups, catalogue } = /** @type {StaticData} */ (staticData());
  const words = plain(query).split(/\s+/);
  /** @param {CatalogueEntry} entry @param {string} groupTitle */
  const matches = ({ kind, title, description, keywords }, groupTitle) => {
    const text = plain(`${kind} ${title} ${description} ${keywords} ${groupTitle}`);
    return words.every((word) => text.includes(word));
  };
  return groups
    .map(({ key, title }) => ({
      title,
      entries: catalogue.filter((entry) => entry.group === key && matches(entry, title)),
    }))
    .filter(({ entries }) => entries.length);
}

/** @param {string} heading @param {(kind: string) => unknown} choose */
export function showCatalogue(heading, choose) {
  let query = "";
  const leaveFor = (/** @type {() => unknown} */ action) => () => {
    box.close();
    attempt(action);
  };
  /** @param {CatalogueEntry} entry */
  const row = ({ kind, title, description }) => html`
    <li>
      <button class="item" @click=${leaveFor(() => choose(kind))}>
        <span class="text"><strong>${title}</strong> <span class="muted">${description}</span></span>
      </button>
      <button class="quiet link" aria-label=${t("Example of “{title}”", { title })}
        @click=${leaveFor(() => openLink(`#example=${kind}`))}>${t("Example")}</button>
    </li>`;
  const box = dialog({
    title: heading,
    size: "wide",
    body() {
      const groups = search(query);
      return html`
        <div class="catalogue-search">
          <input type="search" aria-label=${t("Search")} placeholder=${t("Search")}
            ?autofocus=${matchMedia("(pointer: fine)").matches}
            @input=${(/** @type {any} */ event) => {
              query = event.target.value;
              box.update();
            }} />
        </div>
        <div class="catalogue">
          ${groups.map(
            ({ title, entries }) =>
              html`<section><h3>${title}</h3><ul class="list">${entries.map(row)}</ul></section>`,
          )}
        </div>
        ${groups.length ? nothing : html`<p role="status">${t("Nothing matches.")}</p>`}`;
    },
  });
}
