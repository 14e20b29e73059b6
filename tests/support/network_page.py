"""Opening a network's file in the app, as a user does."""


def open_network(page, path, on_choosing=lambda: None):
    """From the start screen to the sheet of the adjustment, which comes with the plan."""
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Open a file").click()
    on_choosing()
    chooser.value.set_files(path)
    if str(path).endswith(".tacheo"):  # a saved job opens with no preview, on its book
        page.locator("header").get_by_role("button", name="The network fits").click()
    else:
        page.locator("dialog button.primary:enabled").click()
    page.wait_for_function(
        "() => document.querySelector('.sheet-host')?.textContent.includes('Degrees of freedom')",
        polling=20,
    )
