"""What the report costs, to write and to read.

python benchmarks/report_size.py                  writes one for 2,000 members, and opens it
python benchmarks/report_size.py out/report.html  opens this one, such as the large job's

Opening needs Playwright, and Chromium on the PATH. It draws in software, which a graphics card far outruns.
"""

import shutil
import sys
import tempfile
import time
from pathlib import Path

from common import storm_jacket, time_jacket
from playwright.sync_api import sync_playwright

import jacket as jk

MOST_SECONDS, MOST_MEGABYTES = 15, 15
LARGEST_PAGE, SLOWEST_OPENING = 25, 3  # MB and s, whatever the model
PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
TURN = """async (frames) => {
    const { glplot } = byId("frame")._fullLayout.scene._scene, gl = glplot.gl, pixel = new Uint8Array(4);
    let calls = 0;
    for (const name of ["drawArrays", "drawElements"]) {
        const draw = gl[name];
        gl[name] = (...given) => (calls++, draw.apply(gl, given));
    }
    byId("frame").dispatchEvent(new PointerEvent("pointermove", { buttons: 1 })); // as a drag starts
    const start = performance.now();
    for (let i = 0; i < frames; i++) {
        glplot.camera.lookAt([2 * Math.cos(i / 20), 2 * Math.sin(i / 20), 0.75], [0, 0, 0], [0, 0, 1]);
        await new Promise(requestAnimationFrame);
    }
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel); // waits until the last is drawn
    return [(1000 * frames) / (performance.now() - start), calls / frames];
}"""


def read_in_browser(report: Path) -> bool:
    """Whether it is within the limits."""
    with sync_playwright() as playwright:
        flags = ["--disable-background-networking", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
        page = browser.new_page(viewport={"width": 1300, "height": 900}, offline=True)
        page.set_default_timeout(120_000)

        def seconds_to_draw(script: str) -> float:
            start = time.perf_counter()
            page.evaluate(script)
            page.wait_for_selector("#viewer[aria-busy=false]")
            page.evaluate(PAINTED)
            return time.perf_counter() - start

        start = time.perf_counter()
        page.goto(report.resolve().as_uri())
        page.evaluate(PAINTED)
        opening, size = time.perf_counter() - start, report.stat().st_size / 1e6
        print(f"{size:.1f} MB (limit {LARGEST_PAGE}); opens in {opening:.1f} s (limit {SLOWEST_OPENING})")
        first = seconds_to_draw("byId('viewer').scrollIntoView()")
        other = seconds_to_draw("choose({kind: 'member', name: scene.names[0]})")
        print(f"The 3-D view and its panel take {first:.1f} s when first scrolled to, and another member {other:.1f} s")
        print("Turning: {:.1f} frames a second, {:.0f} draw calls a frame".format(*page.evaluate(TURN, 30)))
    return size <= LARGEST_PAGE and opening <= SLOWEST_OPENING


def main() -> None:
    if sys.argv[1:]:
        sys.exit(not read_in_browser(Path(sys.argv[1])))
    model = storm_jacket()
    print(f"{len(model.members)} members, 24 headings x 72 phases")
    with tempfile.TemporaryDirectory() as folder:
        jk.save(model, path := Path(folder) / "storm.toml")
        cost = time_jacket("run", path, "--out", folder)
        size = (Path(folder) / "report.html").stat().st_size / 1e6
        readable = read_in_browser(Path(folder) / "report.html")
    print(f"jacket run --out: {cost.seconds:.1f} s (limit {MOST_SECONDS}), {cost.megabytes:.0f} MB of memory")
    print(f"report.html: {size:.1f} MB (limit {MOST_MEGABYTES})")
    sys.exit(cost.seconds > MOST_SECONDS or size > MOST_MEGABYTES or not readable)


if __name__ == "__main__":
    main()
