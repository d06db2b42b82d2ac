"""Uses reports as a reader does, in Chromium. Usage: browse.py FOLDER...

Every report gets the same checks. One whose folder is named after a function in browser_checks.js
gets that too.
"""

import re
import sys
from collections.abc import Callable
from pathlib import Path

from chromium import Browser

HELPERS = """
var every = (selector) => [...document.querySelectorAll(selector)];
var showing = (selector) => every(selector).filter((node) => node.checkVisibility());
var screen = () => [document.body.innerText, every("#filters [id]").map((f) => f.value + f.checked),
                    every(".ghost, .piece, .chosen, [aria-current]").map((node) => node.outerHTML)];
"""


def same(actual: object, expected: object, what: str) -> None:
    assert actual == expected, f"{what}: got {str(actual)[:400]}, expected {str(expected)[:400]}"


def screen(page: Browser) -> object:
    return page.run(HELPERS + "screen()")


def answers_come_first(page: Browser) -> None:
    same(page.run("every('section')[0].id"), "answers", "the first section")
    ids = page.run("every('#answers article').map((answer) => answer.id)")
    same(ids, ["basis", "weightiest", "multi-port", "missed", "recommended"], "the answers")
    assert 0 < page.run("showing('#weightiest tbody tr').length") <= 5


def filter_acts_everywhere(page: Browser) -> None:
    page.run("every('details').forEach((fold) => (fold.open = true)); new Promise(setTimeout)")
    whole = screen(page)
    names: list[str] = page.run("[...new Set(lanes.map((lane) => lane.defect))]")
    page.click("#filter-defect")
    page.press(*names[0])
    parts = "#answers table, .chart, section:not(#answers, #conditions) table"
    text = page.run(f"showing('{parts}').map((part) => part.innerText).join(' ')")
    same(set(names) & set(text.split()), {names[0]}, "the defects that show")
    for corner in page.run("every('#filter-corner option').map((option) => option.value)")[1:]:
        page.run(f"change({{ corner: {corner!r} }})")
        marked = page.run("showing('[data-corner]').map((node) => node.dataset.corner)")
        same(set(marked), {corner}, "the corners that show")
    # A filter that lets everything through has the script work out the shares that C wrote.
    page.click("[type=reset]")
    shares = "every('[data-parts]').map((row) => row.textContent)"
    written = page.run(shares)
    page.run("change({ defect: '*' })")
    same(page.run(shares), written, "the shares")
    page.run("change({ defect: 'nothing', only: '1' })")
    same(page.run("showing('.chart .row, [data-defect]').length"), 0, "rows of no defect")
    assert page.run(shares) != written
    page.click("[type=reset]")
    same(screen(page), whole, "the page without a filter")


def address_holds_the_view(page: Browser) -> None:
    name = page.run("lanes.find((lane) => lane.row.querySelector('a.band')).defect")
    steps: list[Callable[[], None]] = [
        lambda: page.press(*name),
        lambda: page.click("#map a.band"),
        lambda: page.click(".detail tbody tr:last-child"),
        lambda: page.click("nav a[href='#paper']"),
        lambda: page.click("#filter-only"),
    ]
    page.click("#filter-defect")
    seen = [screen(page)]
    for step in steps:
        step()
        seen.append(screen(page))
    for before in reversed(seen[:-1]):
        page.go(-1)
        same(screen(page), before, "the page after Back")
    for after in seen[1:-1]:
        page.go(1)
        same(screen(page), after, "the page after Forward")
    page.click("#claims summary")
    page.run("new Promise(setTimeout)")
    folded = screen(page)
    assert folded != seen[-2]
    page.load("Page.reload")
    same(screen(page), folded, "the page after a reload")
    page.open(page.run("location.href"))
    same(screen(page), folded, "the page from its link")
    top = page.run("byId('paper').getBoundingClientRect().top - byId('filters').offsetHeight")
    assert -1 < top < 800, f"the link leads {top} pixels from its section"


def keyboard_is_enough(page: Browser) -> None:
    focus = "document.activeElement"
    page.press("Tab", "Tab", "Enter", "Tab")
    band = page.run(f"{focus}.matches('#map a.band') && {focus}.id")
    assert band and page.run(f"{focus}.ariaLabel"), "Tab does not lead to a band with a name"
    page.press("Enter", "Tab", "Tab")
    assert page.run(f"{focus}.matches('.detail tbody tr')"), "Tab does not lead to the faults"
    assert page.run(f"getComputedStyle({focus}).outlineStyle") != "none"
    page.press("Enter")
    assert "fault=" in page.run("location.hash")
    page.press("Escape")
    same(page.run(f"[{focus}.id, every('.detail').length]"), [band, 0], "after Escape")


def narrow_window_fits(page: Browser) -> None:
    page.resize(360)
    page.click("#map a.band")
    page.run("every('details').forEach((fold) => (fold.open = true))")
    assert page.run("document.documentElement.scrollWidth") <= 360, "the page scrolls sideways"
    assert page.run("showing('.track').every((track) => track.offsetWidth > 300)")
    page.resize(1280)


def print_is_whole(page: Browser) -> None:
    page.click("#map a.band")
    before = [screen(page), page.run("location.hash")]
    page.run("addEventListener('beforeprint', () => (folded = every('#paper details:not([open])')))")
    assert re.search(rb"/Count [2-9]|/Count \d\d", page.pdf()), "the print has too few pages"
    same(page.run("new Promise(setTimeout).then(() => folded)"), [], "folded tables in print")
    same([screen(page), page.run("location.hash")], before, "the page after printing")
    page.resize(1030)  # A4 in landscape, within its margins
    page.call("Emulation.setEmulatedMedia", media="print")
    same(page.run("showing('nav, button, #filters').length"), 0, "controls in print")
    cut = "showing('.scroll, .waves').filter((part) => part.scrollWidth > 1030).length"
    same(page.run(cut), 0, "tables wider than the paper")
    page.call("Emulation.setEmulatedMedia", media="")
    page.resize(1280)


def browse(page: Browser, folder: Path) -> None:
    report = folder.resolve() / "report.html"
    outside = r"""(src|href)=['"]?[^#'"]|@import|url\([^"]|url\("[^d]"""
    assert not re.search(outside, report.read_text(encoding="utf-8")), "it refers to another file"
    page.open(report.as_uri())
    page.run((Path(__file__).parent / "browser_checks.js").read_text(encoding="utf-8"))
    page.run(f"checks[{folder.name!r}]?.()")
    for check in (answers_come_first, filter_acts_everywhere, address_holds_the_view,
                  keyboard_is_enough, narrow_window_fits, print_is_whole):
        page.open(report.as_uri())
        page.run(HELPERS)
        check(page)
    print(f"{folder}: passed")


def main() -> None:
    page = Browser()
    try:
        page.resize(1280)
        for folder in sys.argv[1:]:
            browse(page, Path(folder))
    finally:
        page.close()


main()
