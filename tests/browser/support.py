"""Steps that several browser tests share."""

# All rules run. Only the faults are sent back, as describing what passes takes seconds.
_SERIOUS = """async (within) => {
    for (const fold of document.querySelectorAll("details")) fold.open = true;
    // Axe would take seconds to index the chapters of Methods that are not shown.
    for (const chapter of document.querySelectorAll(".chapter[hidden]")) chapter.remove();
    const options = { resultTypes: ["violations"], reporter: "no-passes" };
    const { violations } = await axe.run(within, options);
    return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}"""


def start_axe(user, within):
    """Gives a function that waits for the findings. A hidden tab is checked when it is shown."""
    context = {"include": [within], "exclude": ["[role=tabpanel][style*='display: none']"]}
    run = user.page.evaluate_handle(f"context => [({_SERIOUS})(context)]", context)
    return lambda: run.evaluate("([findings]) => findings")


def serious_findings(user, within):
    return start_axe(user, within)()


def type_over(user, field, text):
    field.focus()
    field.select_text()
    user.page.keyboard.type(text)


HILL = "chainage_m,elevation_m,station\n0,0,Foot\n3000,30,\n6000,30,Top\n"


def cell(user, row, column):
    return user.page.locator(f"#line-grid [row-index='{row}'] [col-id='{column}']")


def save(user, **typed):
    user.page.keyboard.press("Control+s")
    for label, text in typed.items():
        user.page.locator("dialog[open]").get_by_label(label, exact=True).fill(text)
    user.page.locator("dialog[open] [type=submit]").click()
