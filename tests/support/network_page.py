"""Opening a network's file in the app, as a user does."""

# From inside the page: Playwright's own waiting backs off to half a second, which would be timed.
_ACCEPT = """() => {
  const button = document.querySelector("dialog button.primary:enabled");
  button?.click();
  return Boolean(button);
}"""


def open_network(page, path, on_choosing=lambda: None):
    """From the start screen to the sheet of the adjustment, which comes with the plan."""
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Open a file").click()
    on_choosing()
    chooser.value.set_files(path)
    if str(path).endswith(".tacheo"):  # a saved job opens with no preview, on its book
        page.locator("header").get_by_role("button", name="The network fits").click()
    else:
        page.wait_for_function(_ACCEPT, polling=10)
    page.wait_for_function(
        "() => document.querySelector('.sheet-host')?.textContent.includes('Degrees of freedom')",
        polling=20,
    )
