"""The report's section on earthquakes."""

from jacket.analysis.inplace.results import Results
from jacket.model.earthquakes import Earthquake
from jacket.report.plots.earthquake import NOTABLE, plot_earthquake
from jacket.report.tables.csv_files import Saved
from jacket.report.tables.earthquakes import earthquake_table, mode_table
from jacket.report.web.page import Item, Notes

METHOD = (
    "Each result is combined over the modes, and then by SRSS over the three directions and the missing mass.",
    "The peaks have no sign and do not act together. Envelopes hold the static response plus and minus them.",
    "Diagrams show the signs that stress each member most, and the balance adds the peak totals to the static ones.",
)


def earthquakes(results: Results) -> list[Item]:
    if not results.earthquakes:
        return []
    given = [f"{name}: {_described(quake)}." for name, quake in results.model.earthquakes.items()]
    return [
        Notes("Spectra and method", [*given, *METHOD]),
        Saved("earthquakes", earthquake_table(results)),
        *(plot_earthquake(results, name) for name in results.earthquakes),
        mode_table(results, NOTABLE),
        Saved("earthquake_modes", mode_table(results), on_page=False),
    ]


def _described(quake: Earthquake) -> str:
    if not isinstance(quake.spectrum, str):
        shape = "a table, of " + ", ".join(f"{value:g} g at {period:g} s" for period, value in quake.spectrum[:12])
        shape += f" and {len(quake.spectrum) - 12} more points" * (len(quake.spectrum) > 12)
        shape += f", made for {100 * quake.table_damping:g} % damping" if quake.table_damping else ""
    elif quake.spectrum == "api":
        shape = f"API's shape for soil {str(quake.soil).upper()}, with G = {quake.ground_acceleration:g} g"
    else:
        shape = f"ISO's shape, with {quake.short_period:g} g at 0.2 s and {quake.one_second:g} g at 1 s"
    shape += "".join(f", {name} = {value:g}" for name, value in quake.constants.items())
    return f"{shape}; {100 * quake.damping:g} % damping; modes combined by {quake.modes.upper()}"
