"""The report: results in, one HTML file that works offline out.
Start with `contents.py` for what it says, `page.py` for the HTML, and `scene.py` for the data of the 3-D view."""
