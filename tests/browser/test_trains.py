from playwright.sync_api import expect

TOWING = "gross_mass_t,section_length_m,time_s,mean_pull_kgf\n1,10,3.6,5\n1,20,3.6,7\n1,30,3.6,99"


def test_a_train_of_ones_own_from_copy_to_link_and_file(visit):
    user = visit("/trains")
    page, form = user.page, user.page.locator("#train-form")
    mass = form.get_by_label("Mass, t").first
    mass.fill("145170")
    page.keyboard.press("Tab")
    page.keyboard.type("22")
    user.sees("It may be in kilograms", "#trains-summary")
    expect(form.get_by_label("Length, m").first).to_have_value("22")  # the reply left it alone

    mass.fill("heavy")
    mass.press("Enter")
    expect(mass).to_have_attribute("aria-invalid", "true")
    expect(mass).to_have_value("heavy")
    mass.fill("150")
    form.get_by_label("Or paste an effort table").fill("km/h\tdaN\n0\t20000\n100\t5000")
    form.get_by_text("Helpers", exact=True).click()
    form.get_by_label("Add a helper").select_option("ef58")
    user.sees("2 × Copy of C62 + EF58 with 250 t")
    expect(page.locator("#trains-chart .bartext").first).to_have_text("table")
    with page.expect_download() as download:
        user.press("Export train")

    colleague = visit(page.url)
    expect(
        colleague.page.get_by_role("textbox", name="Speed and effort", include_hidden=True)
    ).to_have_value("0\t200\n100\t50")
    other = visit("/trains")
    other.page.set_input_files("#train-upload input", download.value.path())
    other.sees("Copy of C62 + EF58 with 500 t")
    expect(other.page.get_by_label("Length, m").first).to_have_value("22")


def test_refused_text_stays_through_other_edits_but_not_for_another_train(visit):
    user = visit("/trains")
    form = user.page.locator("#train-form")
    mass, length = (form.get_by_label(label).first for label in ("Mass, t", "Length, m"))
    length.fill("22")
    length.press("Enter")
    user.sees("Copy of C62", "main h1")
    form.get_by_text("Tractive effort", exact=True).click()
    mass.fill("heavy")
    mass.press("Enter")
    expect(mass).to_have_attribute("aria-invalid", "true")

    top_speed = form.get_by_label("Top speed").first
    top_speed.fill("77")
    top_speed.press("Enter")
    user.sees("77 km/h", "#trains-table")
    expect(mass).to_have_value("heavy")
    expect(mass).to_have_attribute("aria-invalid", "true")
    expect(form.locator("details[open] > summary")).to_have_text(["Engine"])

    user.page.get_by_role("tab", name="Catalogue").click()
    user.press("Use EF58")
    expect(mass).to_have_value("115")
    expect(mass).not_to_have_attribute("aria-invalid", "true")


def test_the_keyboard_browses_a_list_before_it_chooses(visit):
    user = visit("/trains")
    user.page.get_by_text("Helpers", exact=True).click()
    helpers = user.page.get_by_label("Add a helper")
    for key in ("ArrowDown", "ArrowDown", "ArrowDown", "Enter"):
        helpers.press(key)
    user.sees("2 × Copy of C62 + C12 with")
    expect(helpers).to_be_focused()


def test_searching_the_catalogue_and_comparing(visit):
    user = visit("/trains")
    user.page.get_by_role("tab", name="Catalogue").click()
    user.sees("Pennsylvania H8", "#catalogue")
    user.page.fill("#train-search", "diesel kiha55")
    expect(user.page.locator("#catalogue tr.train")).to_have_count(1)
    user.press("Compare KiHa 55")
    user.press("Stop comparing EF58")
    expect(user.page.locator(".chip")).to_have_text(["C62", "DF50", "KiHa 55"])


def test_a_field_test_from_upload_to_train(visit):
    user = visit("/trains")
    user.page.get_by_role("tab", name="Field tests").click()
    file = {"name": "trial.csv", "mimeType": "text/csv", "buffer": TOWING.encode()}
    user.page.set_input_files("#test-upload input", file)
    user.page.get_by_role("checkbox", name="row 4").click()
    user.sees("3 + 0.2 V", "#test-summary")
    user.press("the coaches")
    user.sees("Copy of C62", "h1")
    user.go_to("Running")
    user.sees("Fitted to field tests (10 to 20 km/h)")


def test_current_and_voltage_along_the_run(visit):
    user = visit("/running")
    user.pick("train", "EF15")
    user.page.fill("#load", "200")
    user.show_more_settings()
    user.open_fold("Consumption")
    user.page.fill("#feeding", "0; 20; 40")
    user.page.keyboard.press("Enter")
    user.sees("km 20.00", "#totals")
    user.page.fill("#feeding", "0,20")
    user.page.keyboard.press("Enter")
    user.sees("semicolons", "#feeding-fields")
    expect(user.page.locator("#feeding")).to_have_value("0,20")
    user.chart_shows("consumption-chart", "plot.layout.yaxis5?.title.text === 'Voltage, V'")


def test_the_charts_for_reckoning_are_drawn_once_their_tab_is_opened(visit):
    user = visit("/trains")
    page = user.page
    expect(page.locator("#catalogue-rows .train").first).to_be_attached()
    expect(page.locator("#reckoning-basis")).to_be_empty()
    page.get_by_role("tab", name="Charts for reckoning").click()
    expect(page.locator("#spacing-work-chart").get_by_text("This study")).to_be_visible()
