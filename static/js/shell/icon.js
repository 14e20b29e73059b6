import { guard } from "lit-html/directives/guard.js";
import { createElement } from "lucide";

/** A decorative icon for a template. @param {import("lucide").IconNode} shape */
export const icon = (shape) =>
  guard([shape], () => createElement(shape, { class: "icon", "aria-hidden": "true" }));
