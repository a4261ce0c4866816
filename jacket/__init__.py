"""Wave loads, member forces and the critical heading of fixed offshore platforms.

The names in `__all__` are the public interface; docs/python.md describes them. They are listed in
`__init__.pyi`, and each is imported when first used, so that the command starts quickly.
Numbers are in SI, with angles in degrees. To read the code, start with `analysis/inplace/procedure.py`.
"""

import lazy_loader

from jacket.model import display as _display
from jacket.version import VERSION

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
__version__ = VERSION


def _notebook_html(item: object) -> str:
    from jacket.report.notebook import notebook_html

    return notebook_html(item)


_display.render_with(_notebook_html)
