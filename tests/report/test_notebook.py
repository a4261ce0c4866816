"""What a notebook shows."""

import base64
import re
import subprocess
import sys
from dataclasses import replace

import jacket as jk


def test_summaries_have_a_picture_and_keep_users_text_as_text():
    model = replace(jk.new_jacket(3, 15, conductors=0), title="<script>$x$</script>")
    model = replace(model, seas={"storm": replace(model.seas["storm"], headings=(0,), phases=4)})
    design = jk.check(model)
    for item, words in ((model, "15.0 m"), (design.results, "Base shear"), (design, "PASS")):
        html = item._repr_html_()
        assert words in html
        assert "&lt;script&gt;" in html
        assert "<script>" not in html
        assert base64.b64decode(re.search('base64,([^"]*)', html)[1]).startswith(b"\x89PNG")
        assert len(repr(item)) < 120


def test_waves_and_the_sea_have_a_summary():
    """In deep water a linear wave of 10 s is g T²/2π = 156.1 m long."""
    assert "length 156.1 m" in jk.describe_wave(1, 10, 1000, "airy")._repr_html_()
    assert "Peak force" in jk.diffraction([(0, 0, 5)], 40, 8)._repr_html_()
    assert "Amplitudes: horizontal" in jk.caisson(30, 20, 60, 12)._repr_html_()
    assert "Design wave" in jk.hindcast(25, 300e3)._repr_html_()


def test_importing_jacket_loads_no_drawing():
    code = "import sys, jacket; print({'numpy', 'matplotlib', 'jacket.report'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "set()\n"
