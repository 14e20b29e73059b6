/** The strip under a grid: what is wrong with the cursor's cell, and what could be typed in it. */

import { html, nothing } from "lit-html";
import { t } from "../i18n.js";
import * as store from "../store.js";
import { addressOf } from "./table.js";

/** @import { Grid } from "./grid.js" */
/** @import { GridModel } from "./model.js" */

/** What a table is for, shown while it is empty. @param {string} key */
function advice(key) {
  return {
    points: t("Type the known points, or paste them from a spreadsheet."),
    computed: t("Points appear here as the book computes them."),
    setups: t("Type the station, then its shots, the backsight first. Or paste them."),
    bearings: t("A known bearing orients a station that sees no known point."),
    aliases: t("Use this when one point was given two names."),
    levels: t("Begin with a backsight. A change point has its foresight and backsight in one row."),
    lines: t("Name the points in turn, with commas between them, or draw the line on the plan."),
  }[key];
}

/** Go to the first marked cell after the cursor, or else to the first of all. @param {GridModel} model */
function goToNextProblem({ schema, layout, cursor, columns }) {
  const found = (store.result?.problems ?? []).flatMap(({ place }) => {
    const address = addressOf(schema, place);
    if (!address) return [];
    const column = Math.max(
      columns.findIndex(({ key }) => key === address.column),
      0,
    );
    return [{ place, line: layout.lineOf(address), column }];
  });
  found.sort((one, other) => one.line - other.line || one.column - other.column);
  const next = found.find(({ line, column }) => (line - cursor.line || column - cursor.column) > 0);
  if (found.length) store.goTo((next ?? found[0]).place);
}

/** @param {Grid} grid */
export function strip(grid) {
  const { model } = grid;
  const marks = model.marks.get(model.row) ?? [];
  const mark = marks.find(({ column }) => column === model.field.key) ?? marks[0];
  const offers = grid.hasFocus ? grid.offers : [];
  const isEmpty = model.groups.every(({ rows }) => !rows.length);
  const note = (isEmpty && advice(model.schema.key)) || (grid.hasFocus && model.field.help);
  return html`<div class="book-strip" @mousedown=${(/** @type {Event} */ event) => event.preventDefault()}>
    <div role="status">
      ${mark ? html`<p class="book-cause" data-mark=${mark.severity}>${mark.message}</p>` : nothing}
    </div>
    <div class="book-offers">
      <div>
        ${offers.map(
          (offer) =>
            html`<button tabindex="-1" @click=${() => grid.accept(offer)}>${offer}</button>`,
        )}
        ${note && !offers.length ? html`<p class="muted">${note}</p>` : nothing}
      </div>
      ${
        model.marks.size
          ? html`<button class="quiet book-next" title=${t("Go to the next marked row")}
              @click=${() => goToNextProblem(model)}>
              ${t("Marked: {count}", { count: model.marks.size })} ›
            </button>`
          : nothing
      }
    </div>
  </div>`;
}
