"""Asks axe-core what is wrong with a page."""

import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

AXE = Path(__file__).parents[2] / "frontend/node_modules" / "axe-core" / "axe.min.js"
#: Or a fold that is still fading in would count as faint.
STILL = "*, ::before, ::after { transition: none !important; animation: none !important; }"
RUN = """async () => {
  const { violations } = await axe.run({
    resultTypes: ["violations"],
    rules: { "label-content-name-mismatch": { enabled: true } },
  });
  return violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 120)}`));
}"""


def serious_faults(page, theme="light"):
    """With everything unfolded, since axe passes over what is hidden."""
    if not AXE.exists():
        if os.environ.get("CI"):
            pytest.fail("CI needs axe-core: run npm install")
        pytest.skip("no axe-core: run npm install")
    expect(page.locator(".math:not(:has(mjx-container svg))")).to_have_count(0)
    page.add_style_tag(content=STILL)
    page.evaluate("(theme) => (document.documentElement.dataset.theme = theme)", theme)
    page.evaluate("document.querySelectorAll('article details').forEach((d) => (d.open = true))")
    page.evaluate("document.querySelector('.dropdown-menu')?.classList.add('show')")
    for frame in page.frames:
        frame.evaluate(
            AXE.read_text(encoding="utf-8")
            + ";axe.configure({allowedOrigins: ['<unsafe_all_origins>']})"
        )
    return page.evaluate(RUN)
