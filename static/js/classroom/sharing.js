/** An exercise or a hand-in on its way. Its file is the same link, as text. */

import { makeLink, saveFile, shareDialog } from "../extensions.js";
import { t } from "../i18n.js";

/** @param {"exercise" | "handin"} key @param {unknown} document @param {string} title */
export async function shareAsLink(key, document, title) {
  const url = await makeLink(key, document);
  shareDialog({
    title,
    url,
    fileLabel: t("Save file"),
    saveAsFile: () => saveFile(`${title}.txt`, `${url}\n`, "text/plain"),
  });
}
