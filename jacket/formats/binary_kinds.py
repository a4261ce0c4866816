"""What a file that is not text is, and what to do in its place. It is refused either way; this only words the cause."""

import re
from pathlib import Path

NEVER_TEXT = (b"PK\x03\x04", b"%PDF-1.", b"%PDF-2.", b"\x1f\x8b", b"\xd0\xcf\x11\xe0", b"7z\xbc\xaf", b"Rar!\x1a")
EXPORT_FEM = "export the mesh from GeniE as a formatted (text) .FEM file, such as T1.FEM, and give that"
REWRITE = "export the frame as a SACS input file or a Sesam .FEM file, or write it as a TOML model"
_WORKBOOK = "an Excel or other spreadsheet workbook; save a sheet of sea data as CSV, and write a model as TOML"
_GENIE = f"a GeniE workspace; {EXPORT_FEM}"

BY_CONTENT = {  # the first match counts
    rb"PK\x03\x04.*(xl/workbook|opendocument\.spreadsheet)": _WORKBOOK,
    rb"PK\x03\x04.*word/document": "a Word document; save its text as plain text (UTF-8)",
    rb"PK\x03\x04.*modelData\.xml": _GENIE,
    rb"\xd0\xcf\x11\xe0.*W\x00o\x00r\x00k\x00b\x00o\x00o\x00k": _WORKBOOK,
    rb"%PDF-": "a PDF document; give the input file that it was printed from, or copy its table into a CSV file",
    rb"CDF[\x01\x02\x05]|GRIB": "a NetCDF or GRIB data set; export the series at your site as CSV",
    rb"MATLAB \d": "a MATLAB data file; export the series as CSV",
    rb"AC10\d\d": f"an AutoCAD drawing; {REWRITE}",
    rb"\x89PNG|\xff\xd8\xff": "a picture; give the input file itself",
}
BY_NAME = {
    r"\.(xls[xmb]?|ods)$": _WORKBOOK,
    r"\.(gnx|gni)$": _GENIE,
    r"\.(sin|siu)$": "a Sesam binary results file; give the model's formatted (text) .FEM file, such as T1.FEM",
    r"\.fem$": f"an unformatted (binary) Sesam file; {EXPORT_FEM}",
    r"(^|\.)(\w{3}csf|sacsol|dynmod|dynmas|psvdb|postvuedb|dynsef|subsef|clprst)(\.|$)": (
        "a SACS binary results file; give the input files, such as the sacinp, seainp and psiinp"
    ),
    r"\.outb$": "an OpenFAST binary output; write it as text (OutFileFmt 1), or give the SubDyn file for a model",
    r"\.(odb|cae)$": f"an Abaqus database; {REWRITE}",
    r"\.(op2|xdb)$": f"a Nastran results file; {REWRITE}",
    r"\.(rst|mechdb|mechdat|wbpz)$": f"an ANSYS database; {REWRITE}",
    r"\.sdb$": f"a SAP2000 database; {REWRITE}",
    r"\.sim$": f"an OrcaFlex simulation; {REWRITE}",
    r"\.nc4?$": "a NetCDF data set; export the series at your site as CSV",
    r"\.raf$": f"a USFOS results file; {REWRITE}",
}
LAST_RESORT = {
    rb"PK\x03\x04|\x1f\x8b|7z\xbc\xaf|Rar!\x1a": "a zip or other archive; unpack it, and give the files inside",
    rb"\x89HDF": "an HDF5 or NetCDF data set; export the series at your site as CSV",
    rb".{0,4000}O\x00?r\x00?c\x00?a\x00?F\x00?l\x00?e\x00?x": f"an OrcaFlex binary file; {REWRITE}",
}


def why_not_text(path: str | Path, data: bytes) -> str:
    name = Path(path).name.lower()
    found = (
        *(what for sign, what in BY_CONTENT.items() if re.match(sign, data, re.S)),
        *(what for sign, what in BY_NAME.items() if re.search(sign, name)),
        *(what for sign, what in LAST_RESORT.items() if re.match(sign, data, re.S)),
    )
    return f"not a text file: this is {found[0]}" if found else "not a text file; save it as plain text (UTF-8)"
