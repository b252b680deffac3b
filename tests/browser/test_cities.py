"""Chapter 18's cities: as a figure, as a widget, and on the book's page."""

import pytest
from playwright.sync_api import expect
from reader import Exercise

from araco_edu.exercises import gather
from araco_edu.views import figure
from araco_edu.views.lessons.salesman import your_ants
from araco_edu.views.yours import salesman

#: Starts a widget as anywidget would, with `reply` for its kernel.
RENDER = """async ([script, given]) => {
  const file = new Blob([script], { type: "text/javascript" });
  const { default: widget } = await import(URL.createObjectURL(file));
  let hear;
  const model = {
    get: () => given, on: (_, f) => { hear = f; }, off() {},
    async send(question) { hear(await reply(question)); },
  };
  widget.render({ model, el: document.body });
}"""


def places(root):
    words = [
        each.get_attribute("aria-valuetext").split() for each in root.get_by_role("slider").all()
    ]
    return [(int(each[0]), int(each[2])) for each in words]


def shortest(cities):
    d = salesman.distances(cities)
    return f"{salesman.length(salesman.shortest_tour(d), d):.1f}"


def test_cities_move_by_key_mouse_and_touch_and_the_shortest_tour_follows(page, tmp_path):
    figure("cities").save(tmp_path / "cities.html")
    page.set_viewport_size({"width": 390, "height": 844})
    page.goto((tmp_path / "cities.html").as_uri())
    says, city = page.locator(".araco-says"), page.get_by_role("slider")
    expect(says).to_contain_text(f"The shortest is {shortest(salesman.CITIES)}")

    def middle(i):
        area = city.nth(i).bounding_box()
        return area["x"] + area["width"] / 2, area["y"] + area["height"] / 2

    for key in "ArrowUp", "ArrowLeft":
        city.first.press(key)
    page.mouse.move(*middle(4))
    page.mouse.down()
    page.mouse.move(389, 800)
    page.mouse.up()
    (x, y), session = middle(7), page.context.new_cdp_session(page)
    for kind, points in ("Start", [(x, y)]), ("Move", [(x, y + 60)]), ("End", []):
        touches = [{"x": x, "y": y} for x, y in points]
        session.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    expect(city.nth(7)).not_to_have_attribute("aria-valuetext", "8 east, 56 north")
    moved = places(page)
    assert (moved[0], moved[4], moved[7][0]) == ((36, 32), (100, 0), 8)
    expect(says).to_contain_text(shortest(moved))
    page.get_by_role("button", name="Put the cities back").click()
    assert places(page) == salesman.CITIES


def test_the_widget_asks_its_kernel_for_the_ants(page, tmp_path):
    widget, asked, sent = your_ants(gather({}, tmp_path)), [], []
    widget.send = sent.append

    def reply(question):
        asked.append(question)
        widget._handle_custom_msg(question, [])
        return sent[-1]

    page.expose_function("reply", reply)
    page.add_style_tag(content=widget._css)
    page.evaluate(RENDER, [widget._esm, widget.given])
    page.get_by_role("slider").first.press("ArrowUp")
    expect(page.locator(".araco-says")).to_contain_text("180 tours")
    expect(page.locator(".araco-sums")).to_contain_text("the textbook's spin_wheel")
    assert asked[-1]["cities"][0] == [38, 32]


@pytest.mark.slow
def test_the_page_uses_the_readers_wheel_once_they_have_one(page, site):
    page.goto(f"{site}18_salesman.html")
    host = page.locator("[data-salesman]")
    host.get_by_role("button", name="Send the ants").click()
    expect(host).to_contain_text("you have not written yours")
    expect(host).to_contain_text(shortest(salesman.CITIES))
    status = Exercise.visit(page, site, "spin_wheel").solve()
    expect(status).to_have_attribute("data-tone", "right")
    page.goto(f"{site}18_salesman.html")
    host.get_by_role("slider").first.press("ArrowUp")
    expect(host).to_contain_text("The ants chose with your spin_wheel")
