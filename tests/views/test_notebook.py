"""How the objects show themselves at a prompt and in a notebook."""

from dataclasses import replace

from small_timetables import BROKEN, GOOD, SCHOOL, SCRIPT, result

import cttp

NEIGHBOURS = "<table id=other><tr><th>a<td><b>b</b></table><details><summary>c</summary></details>"
STYLES = """() => [document.body, ...document.querySelectorAll('#host *')].map(element => {
    const style = getComputedStyle(element);
    return ['color', 'background', 'font', 'padding', 'border'].map(name => style[name]);
})"""


def test_reprs_are_one_short_line():
    large = replace(cttp.generate_school(classes=30), name="x\n" * 999)
    found = replace(cttp.solve(large, iterations=1), obstacles=("why " * 99,))
    graphs = cttp.adjunct_graphs(large)
    for shown in large, found, found.timetable, found.evaluation, graphs, graphs.G:
        assert len(repr(shown)) < 150
        assert repr(shown).isprintable()


def test_reprs_give_the_score():
    good, broken = result(GOOD), result(BROKEN)
    run = "lower bound 0 (auto, 1.00 s, stopped by 'time')"
    assert repr(good) == f"<Result: feasible, cost {good.cost}, {run}>"
    assert repr(broken.evaluation) == f"<Evaluation: infeasibility 200, cost {broken.cost}>"


def test_a_result_shows_its_grids_as_text_and_leaves_the_page_alone(browser):
    page = browser.new_page()
    page.set_content(f"<div id=host>{NEIGHBOURS}</div>")
    before = page.evaluate(STYLES)
    page.set_content(f"<div id=host>{NEIGHBOURS}</div><main>{result(BROKEN)._repr_html_()}</main>")
    assert page.evaluate(STYLES) == before
    assert page.locator("main :is(script, style, link, [id])").count() == 0
    assert page.locator("caption:visible").all_inner_texts() == ["Class 7A", "Class 08"]
    text = page.locator("main").inner_text()
    for words in SCRIPT, SCHOOL.name, "INFEASIBLE", "clash", "With no time: Art":
        assert words in text
    page.get_by_text("Teachers").click()
    assert page.get_by_text("Teacher Silva, Ana").is_visible()


def test_a_large_school_says_that_it_shows_only_its_first_grids():
    school = cttp.Instance.from_matrices([[1] * 45], days=1, periods=45)
    html = cttp.Timetable.from_Q(school, [range(1, 46)])._repr_html_()
    assert html.count("<table") == 40 + 1
    assert "The first 40 are shown" in html
