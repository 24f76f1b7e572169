from dataclasses import replace

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import modart_tutor as mt

pytestmark = pytest.mark.browser


@pytest.fixture
def slides(browser, tmp_path):
    """Opens a problem's slides offline, and fails on a script's error or a request."""
    context = browser.new_context(offline=True, viewport={"width": 1024, "height": 768})
    page, faults = context.new_page(), []
    path = tmp_path / "slides.html"
    page.on("pageerror", faults.append)
    page.on("request", lambda request: request.url == path.as_uri() or faults.append(request.url))

    def show(run, **options):
        page.goto(mt.export(run, path, **options).as_uri())
        return page

    yield show
    context.close()
    assert faults == []


def test_buttons_and_keys_step_through_tableau_sentence_and_plot(slides):
    page = slides(mt.example("ubi-3.1"))
    shown = page.locator("section:visible")
    page.keyboard.press("ArrowLeft")
    expect(shown.locator("h2")).to_have_text("The problem")
    for _ in range(4):
        page.get_by_role("button", name="Next").click()
    expect(shown.locator(".mt-pivot")).to_have_text("1/2")
    expect(shown).to_contain_text("x2 enters")
    before = shown.get_by_role("img").screenshot()
    page.keyboard.press("ArrowRight")
    expect(shown.locator("h2")).to_have_text("Phase-0, after pivot 1")
    assert shown.get_by_role("img").screenshot() != before
    assert Axe().run(page).response["violations"] == []
    page.keyboard.press("End")
    expect(shown).to_contain_text("the minimum is −6")
    page.get_by_role("button", name="Back").click()
    expect(shown).to_contain_text("no positive entry")


@pytest.mark.parametrize("notation", ["business", "dictionary"])
def test_every_slide_fits_a_small_projector(slides, notation):
    page = slides(mt.solve(mt.example("breakfast"), "big-m"), notation=notation)
    for _ in range(page.locator("section").count()):
        assert page.evaluate("document.body.offsetHeight <= innerHeight + 1")
        boxes = page.locator("section:visible .mt-scroll")
        assert boxes.evaluate_all("all => all.every(box => box.scrollWidth <= box.clientWidth)")
        page.keyboard.press("PageDown")


def test_a_users_words_stay_text(slides):
    words = '</title><img src="x.png"> $style & <b>'
    problem = mt.parse("max x + y; x + 2y <= 4; x <= 3")
    rows = (replace(problem.constraints[0], name=words), problem.constraints[1])
    page = slides(replace(problem, title=words, constraints=rows))
    expect(page.locator("h1")).to_have_text(words)
    expect(page.locator("section:visible")).to_contain_text(words)
    expect(page.locator("img, b")).to_have_count(0)
