"""The working, as a reader uses it."""

import re

import pytest
from playwright.sync_api import expect

from araco_edu import LEAN, problems, textbook, variant
from araco_edu.views import Player, Playground, figure


@pytest.fixture
def opened(page, tmp_path):
    def open_view(view):
        view.save(tmp_path / "run.html")
        page.goto((tmp_path / "run.html").as_uri())
        expect(page.locator(".araco-count")).to_contain_text("Iteration")
        return page.locator(".araco-working"), page.locator(".araco-step-title")

    return open_view


def test_by_keyboard_a_step_at_a_time_and_by_jumps(opened, page):
    player = Player(problems.get("rastrigin18"), [(3, 5)] * 2, iterations=70, start=37, rng=3)
    working, title = opened(player)
    expect(working).to_be_hidden()
    for _ in range(2):
        page.get_by_role("button", name="Show the working").press("Enter")
        working.get_by_role("button", name="1 Grid").press("Enter")
        page.keyboard.press("ArrowLeft")
        expect(title).to_have_text("Iteration 36, step 9: Expand? (the paper's step 18)")
        expect(working).to_contain_text("The stall count is 2 of 30")
        for _ in range(6):
            page.keyboard.press("ArrowRight")
        expect(working.locator(".araco-variables")).to_contain_text(
            re.compile(r"0.15 × \(.*0.06 × \(")
        )
        expect(working.locator("mark").last).to_contain_text("return low + cut, high - cut")
        page.get_by_role("button", name="Hide the working").click()
        expect(page.locator(".araco-landscape")).to_be_visible()

    page.get_by_role("button", name="Show the working").click()
    nit = next(step.nit for step in player.steps[37:] if step.expanded)
    working.get_by_label("Next expansion").click()
    expect(title).to_contain_text(f"Iteration {nit}, step 9")
    expect(working.get_by_label("Next expansion")).to_be_disabled()
    strip = working.get_by_role("img", name="The stall count")
    strip.click(position={"x": strip.bounding_box()["width"] * 69 / 360, "y": 20})
    expect(title).to_contain_text("Iteration 1, step 9")


def test_with_many_variables_the_reader_picks_one(opened):
    working, _ = opened(Player(problems.get("sphere", n=10), iterations=2, working=3))
    working.get_by_label("Variable").select_option("x7")
    expect(working.locator(".araco-variables .araco-heading")).to_have_text("x7")
    expect(working.locator(".araco-step-picture")).to_contain_text("grid point of x7")


def own_ants(f, box, k, rng):
    return textbook.send_ants(f, box, k, rng)


AWKWARD = {
    "loop": lambda: figure("loop"),
    "playground": Playground,
    "one variable": lambda: Player("-(x - 3)^2", [(0, 1)], maximize=True),
    "holes, fixed": lambda: Player("sqrt(x) + y^2", [(-1, 1), (2, 2)]),
    "never finite": lambda: Player(lambda x: float("nan"), [(0, 1)] * 3),
    "own ants": lambda: Player("1 + x^2", [(0, 1)], settings=variant(send_ants=own_ants)),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_every_step_draws_cleanly_on_a_phone(opened, page, name):
    page.set_viewport_size({"width": 360, "height": 740})
    working, title = opened(AWKWARD[name]())
    if name != "loop":
        page.get_by_role("button", name="Show the working").click()
    faults = working.evaluate("""(root) => Array.from({ length: 9 * 33 }, () => {
      root.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight" }));
      const isWide = document.documentElement.scrollWidth > innerWidth;
      const junk = root.innerHTML.match(/.{40}(NaN|undefined|Infinity|null)/);
      return junk?.[0] ?? (isWide && root.innerText);
    }).filter(Boolean)""")
    assert faults[:1] == []
    expect(title).to_contain_text("Iteration 34, step 1")


def test_a_readers_rule_is_shown_as_text_in_place_of_ours(opened, page):
    def next_box(low, high, tau, delta1, delta2):
        return low + 1, high + 1  # <b>slide</b>

    working, _ = opened(
        Player("x^2", [(0, 1)], settings=variant(next_box=next_box), iterations=2, working=6)
    )
    expect(working).to_contain_text(
        re.compile(r"<b>slide</b>.*low=0, high=1.* returned \(1, 2\)", re.S)
    )
    expect(page.locator(".araco-player")).not_to_contain_text("Eq")


def test_a_colony_with_other_steps_has_no_working(opened, page):
    opened(Player("x^2", [(0, 1)], settings=LEAN, iterations=2))
    expect(page.get_by_role("button", name="Show the working")).to_have_count(0)


def test_what_if_changes_the_run_from_that_iteration_and_the_link_keeps_it(page, site):
    def new_high(nit):
        page.get_by_role("slider", name="Iteration").fill(str(nit - 1))
        expect(page.locator(".araco-step-title")).to_contain_text(f"Iteration {nit},")
        return page.locator(".araco-sums").inner_text()

    def open_step_six():
        page.get_by_role("button", name="Show the working").click()
        page.get_by_role("button", name="6 Box").click()

    page.goto(f"{site}index.html")
    open_step_six()
    before = new_high(5), new_high(6)
    page.get_by_text("More settings").click()
    page.get_by_label("only from iteration 6 on").check()
    page.get_by_role("slider", name="Stretch").fill("3")
    page.wait_for_url(re.compile("v=2.*delta1=3.*from=6"))
    for _ in range(2):
        expect(page.locator(".araco-count")).to_contain_text("Iteration 6 ")
        expect(page.locator(".araco-map path.faint")).to_have_count(1)
        expect(page.locator(".araco-sums")).to_contain_text("Δ₁ = 3")
        assert new_high(5) == before[0] and new_high(6) != before[1]
        page.reload()
        open_step_six()
