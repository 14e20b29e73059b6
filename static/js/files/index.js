/** Importing and exporting files. */

import { html } from "lit-html";
import { ClipboardPaste, FileInput, FileOutput } from "lucide";
import {
  addMenuItem,
  addStartSection,
  attempt,
  icon,
  pickFiles,
  setImporter,
} from "../extensions.js";
import { t } from "../i18n.js";
import { showExport } from "./export.js";
import { askForText, listenForPaste } from "./paste.js";
import { showPreview } from "./preview.js";

export function install() {
  setImporter(showPreview);
  listenForPaste(showPreview);
  const pasteNewJob = async () => showPreview(await askForText(), false);
  addStartSection(
    () =>
      html`<section class="row">
        <button @click=${() => attempt(pasteNewJob)}>${icon(ClipboardPaste)}${t("Paste text")}</button>
        <span class="muted">${t("Or drop files anywhere on this page.")}</span>
      </section>`,
  );
  addMenuItem({
    label: t("Add from a file"),
    icon: FileInput,
    run: async () => showPreview(await pickFiles(), true),
  });
  addMenuItem({
    label: t("Add pasted text"),
    icon: ClipboardPaste,
    run: async () => showPreview(await askForText(), true),
  });
  addMenuItem({ label: t("Export"), icon: FileOutput, run: showExport });
}
