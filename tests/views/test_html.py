import re

import pytest
from small_timetables import BROKEN, GOOD, SCHOOL, SCRIPT

from cttp.model.instance import Instance
from cttp.model.timetable import Timetable
from cttp.views.html import html_page


@pytest.fixture
def show(browser, tmp_path):
    """Opens a timetable's page, which may neither fail, open a dialog nor load anything."""
    surprises = []

    def opened(what, **options):
        (path := tmp_path / "page.html").write_bytes(html_page(what))
        page = browser.new_page(**options)
        page.on("pageerror", lambda error: surprises.append(error))
        page.on("dialog", lambda dialog: surprises.append(dialog.dismiss()))
        page.on("request", lambda r: r.is_navigation_request() or surprises.append(r.url))
        page.goto(path.as_uri())
        return page

    yield opened
    assert surprises == []


def choose(page, view):
    page.get_by_role("link", name=view).click()
    page.locator("nav [aria-current=page]", has_text=view).wait_for()


def titles(page):
    return page.locator("h2:visible").all_inner_texts()


def printed_pages(page):
    return len(re.findall(rb"/Type /Page\b", page.pdf(prefer_css_page_size=True)))


def test_names_are_escaped():
    text = html_page(GOOD).decode()
    assert SCRIPT not in text
    assert "&lt;script&gt;alert(1)" in text
    assert "INFEASIBLE" not in text


def test_each_view_shows_its_timetables(show):
    page = show(GOOD)
    assert page.inner_text("h1") == SCHOOL.name
    assert titles(page) == ["Class 7A", "Class 08"]
    choose(page, "Rooms")
    assert titles(page) == ["Room Lab"]
    choose(page, "Whole school")
    assert titles(page) == ["Mon", "Tue", "Fri"]
    choose(page, "Summary")
    assert "Silva, Ana has 1 gap" in page.inner_text("#summary")
    choose(page, "Teachers")
    page.get_by_label("Timetable to show").select_option(label="Teacher =SUM(A1)")
    page.get_by_role("heading", name="Teacher Silva").wait_for(state="hidden")
    assert titles(page) == ["Teacher =SUM(A1)"]
    assert printed_pages(page) == 1


def test_lessons_stand_under_their_day_with_their_subjects_colour(show):
    page = show(GOOD)
    week = page.locator("article").first
    days = {day.inner_text(): day.bounding_box()["x"] for day in week.locator("thead th").all()}
    cards = week.locator(".card").all()
    assert [(card.locator("b").inner_text(), card.bounding_box()["x"]) for card in cards] == [
        ("Maths", days["Mon"]),
        ("Maths", days["Tue"]),
        (SCRIPT, days["Fri"]),
        (SCRIPT, days["Mon"]),
        ("Música", days["Tue"]),
    ]
    colours = [card.evaluate("card => getComputedStyle(card).backgroundColor") for card in cards]
    assert [colours.index(colour) for colour in colours] == [0, 0, 2, 2, 4]
    assert (week.locator(".break").count(), week.locator(".absent").count()) == (1, 2)


def test_without_scripts_everything_is_shown(show):
    assert len(titles(show(GOOD, java_script_enabled=False))) == 2 + 3 + 1 + 3 + 2


def test_an_infeasible_timetable_is_marked_on_each_printed_page(show):
    page = show(BROKEN)
    page.emulate_media(media="print")
    first, second = page.locator("article:visible").all_inner_texts()
    assert "INFEASIBLE" in first
    assert "INFEASIBLE" in second
    assert first.count("clash") == 2
    assert "With no time: Art" in second
    assert printed_pages(page) == 2


def test_thirty_periods_a_day_fit_on_a_page(show):
    school = Instance.from_matrices([[30, 30], [30, 30]], U=[[30, 30]] * 2, days=2, periods=30)
    even, odd = range(0, 60, 2), range(1, 60, 2)
    assert printed_pages(show(Timetable.from_times(school, [even, odd, odd, even]))) == 2
