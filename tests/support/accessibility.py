"""axe-core in every theme, and the size of targets."""

from playwright.sync_api import Page

from tools.project import ROOT

_AUDIT = """async () => {
  const found = [];
  for (const theme of ["light", "dark", "sunlight"]) {
    document.documentElement.dataset.theme = theme;
    const only = theme === "light" ? {} : {runOnly: ["color-contrast"]};
    const {violations} = await axe.run({preload: false, resultTypes: ["violations"], ...only});
    for (const {id, impact, nodes} of violations) {
      if (["serious", "critical"].includes(impact)) {
        found.push(`${theme}: ${id}: ${nodes[0].html.slice(0, 150)} ${nodes[0].failureSummary}`);
      }
    }
  }
  for (const target of document.querySelectorAll("button, select, summary, input")) {
    const {width, height} = (target.closest("label") ?? target).getBoundingClientRect();
    const isSmall = width > 0 && Math.min(width, height) < 43.5 && !target.closest(".grid");
    if (isSmall && target.checkVisibility()) found.push(`small: ${target.outerHTML.slice(0, 150)}`);
  }
  return found;
}"""


def accessibility_faults(page: Page) -> list[str]:
    """Of what is on the screen now."""
    if page.evaluate("() => !window.axe"):
        page.evaluate((ROOT / "node_modules/axe-core/axe.min.js").read_text(encoding="utf-8"))
    return page.evaluate(_AUDIT)
