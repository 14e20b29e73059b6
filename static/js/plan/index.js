/** The plan: of the open job, or of any points, as in the preview of a file. */

import { t } from "../i18n.js";
import * as store from "../store.js";
import { LineTool } from "./line-tool.js";
import { Plan } from "./plan.js";

/** A plan that fills an element and shows what it is given. @param {HTMLElement} element */
export const createPlan = (element) => new Plan(element);

/** The live plan of the open job. @param {HTMLElement} element */
export function mountPlan(element) {
  const tool = new LineTool(decorate);
  const plan = new Plan(element, (pick) => store.pickOnPlan(pick) || tool.take(pick));

  function decorate() {
    const emptyText = store.result
      ? t("The plan draws itself as you type. Begin with a known point under Points.")
      : t("The plan appears once the job has been computed.");
    plan.decorate({ ...tool.extras, emptyText });
  }

  const dim = () => plan.element.classList.toggle("stale", store.isStale());
  function show() {
    plan.show(store.result);
    decorate();
    dim();
  }

  store.subscribe("open", () => {
    plan.show(null);
    plan.fit();
    tool.cancel();
  });
  store.subscribe("job", dim);
  store.subscribe("result", show);
  store.subscribe("picking", () => {
    plan.element.classList.toggle("picking", store.isPicking());
    if (store.isPicking()) tool.cancel();
  });
  show();
}
