import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import Select, WebDriverWait

FLAGS = (
    *("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"),
    *("--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage"),
)
OPEN_ALL = "document.querySelectorAll('details').forEach(details => details.open = true)"


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    # Where both are installed, Chrome is the one that the driver was made for.
    program = next(filter(None, map(shutil.which, ("google-chrome", "chromium", "chromium-browser"))), None)
    driver = shutil.which("chromedriver")
    if not (program and driver):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium and chromedriver must be on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    for flag in (*FLAGS, *as_root, f"--user-data-dir={tmp_path_factory.mktemp('profile')}"):
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as browser:
        yield browser


@pytest.fixture
def visit(browser, rendered):
    def open_page(record, width=1280, scheme="light"):
        size = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", size)
        browser.execute_cdp_cmd(
            "Emulation.setEmulatedMedia", {"features": [{"name": "prefers-color-scheme", "value": scheme}]}
        )
        browser.get((rendered(record) / "index.html").as_uri())
        return lambda selector: browser.find_elements(By.CSS_SELECTOR, selector)

    yield open_page
    assert browser.get_log("browser") == []


def test_the_first_screen_answers_and_nothing_is_fetched(browser, visit, sample_record):
    find = visit(sample_record)
    assert browser.execute_script("return the_errata.getBoundingClientRect().bottom") < 800
    assert "faulty step Lemma 2" in find("#the_summary")[0].text
    assert "Three is not below two" in find("#the_errata")[0].text
    assert find("[src], link:not([href^='data:']), [href^='http']") == []


def test_the_table_filters_by_verdict_evidence_and_words(visit, sample_record):
    find = visit(sample_record)

    def listed():
        return [name.text for name in find("[data-verdict] td > strong") if name.is_displayed()]

    verdict, evidence = map(Select, find("select"))
    assert len(listed()) == 5
    find("#all_claims summary")[0].click()  # the extensions
    assert len(listed()) == 6
    verdict.select_by_value("not reproduced")
    assert listed() == ["Large"]
    verdict.select_by_value("faulty_step")
    assert listed() == ["Lemma 2"]
    verdict.select_by_value("supported")
    evidence.select_by_visible_text("statistical")
    assert listed() == ["Theorem 1"]
    find("input")[0].send_keys("squares")
    assert listed() == []


def test_a_link_opens_what_it_points_to(visit, sample_record):
    find = visit(sample_record)
    assert not find("figure svg")[0].is_displayed()
    find("#the_constants a")[0].click()
    WebDriverWait(find("figure svg")[0], 10).until(lambda plot: plot.is_displayed())
    assert find("#theorem-1 .statement math")[0].size["width"] > 0


@pytest.mark.parametrize(("scheme", "ink"), [("light", "rgb(31, 35, 40)"), ("dark", "rgb(228, 233, 239)")])
def test_a_phone_does_not_scroll_sideways_and_plots_follow_the_scheme(
    browser, visit, sample_record, scheme, ink
):
    sample_record["claims"][0]["statement"] = f"$${'x + ' * 60}y$$ and ${'x + ' * 60}y$"
    find = visit(sample_record, width=360, scheme=scheme)
    browser.execute_script(OPEN_ALL)
    assert browser.execute_script("return document.documentElement.scrollWidth") <= 360
    assert find("figure text")[0].value_of_css_property("fill") == ink


def test_markup_stays_text(browser, visit, marked_up_record, markup):
    find = visit(marked_up_record)
    browser.execute_script(OPEN_ALL)
    assert find("#leak, img, math [href], math a") == []
    assert find("h1")[0].text == find("#the_failures li")[0].text == find("caption")[0].text == markup


def test_one_click_shows_a_claims_key_plot(visit, sample_record):
    find = visit(sample_record)
    find("#theorem-1 > summary")[0].click()
    assert find("#theorem-1 figure svg")[0].is_displayed()


def test_print_shows_everything_in_dark_ink_on_white(browser, visit, sample_record):
    find = visit(sample_record, scheme="dark")
    closed = len(find("details:not([open])"))
    dark = [{"name": "prefers-color-scheme", "value": "dark"}]
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"media": "print", "features": dark})
    browser.execute_script("dispatchEvent(new Event('beforeprint'))")
    assert closed and not find("details:not([open])")
    assert find("body")[0].value_of_css_property("background-color") == "rgba(255, 255, 255, 1)"
    assert not find("nav")[0].is_displayed()
    browser.execute_script("dispatchEvent(new Event('afterprint'))")
    assert len(find("details:not([open])")) == closed
