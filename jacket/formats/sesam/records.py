"""The records of a Sesam interface file: a name in columns 1-8, then four numbers to a line (DNV report 89-7012)."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field

from jacket.errors import InputError
from jacket.formats.text import TextFile
from jacket.model.base import LARGEST

# The records that are read, with the fewest values that each can have.
READ = {
    **{"IDENT": 1, "IEND": 0, "UNITS": 4, "DATE": 3, "TEXT": 3, "GNODE": 2, "GCOORD": 4, "GELMNT1": 5, "GELREF1": 2},
    **{"MISOSEL": 4, "GBEAMG": 3, "GPIPE": 3, "GIORH": 7, "GBOX": 6, "GBARM": 4, "GCHAN": 4, "GLSEC": 4, "GUSYI": 7},
    **{"GUNIVEC": 4, "GECCEN": 4, "BELFIX": 10, "BNBCD": 3, "BNMASS": 3, "MGSPRNG": 3, "MGMASS": 3, "BLDEP": 4},
    **{"BNLOAD": 7, "BELOAD1": 15, "BGRAV": 7, "BNDISPL": 7, "GSETMEMB": 5, "BNTRCOS": 10, "GECC": 1},
    **dict.fromkeys(("TDMATER", "TDSECT", "TDLOAD", "TDSETNAM"), 3),
}
ROUNDED = {"GIORHR": "GIORH", "GCHANR": "GCHAN", "GLSECR": "GLSEC"}  # the same sizes, and then root radii
RESULTS = re.compile(r"R[DVSB][A-Z]+")  # what Sestra adds to the model in a .SIF
# Names, GeniE's concepts, and definitions that act only through another record, which is itself refused.
HARMLESS = re.compile(r"TD\w+|SCON\w+|SPROSELE|SPROMATR|SPROSEGM|HIERARCH|HSUP\w+|GELTH")
NAMED = re.compile(r"([A-Za-z][A-Za-z0-9]{1,7})(?:\s+(?=[-+.\d])|\s*$|(?=[-+]))")
SURELY_A_RECORD = re.compile(r"[A-Z][A-Z0-9]{3,7}(\s+[-+]?\d*\.\d+(E[-+]\d+)?){3,4}\s*")
NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([ED][-+]?\d+)?", re.I | re.ASCII)
MOST_RECORDS = 1_000_000


@dataclass(eq=False, slots=True)
class Record:
    name: str
    file: TextFile
    line: int
    values: list[float]
    text: str = ""  # the name that a TD record gives, or the first line of a TEXT

    @property
    def where(self) -> str:
        return self.file.at(self.line)

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.name}: {cause}", where=self.where)

    def __getitem__(self, index: int) -> float:
        """A record may stop short of its last zeros."""
        return self.values[index] if index < len(self.values) else 0.0

    def take(self, start: int, count: int) -> list[float]:
        if not 0 <= count <= len(self.values) - start:
            raise self.error(f"has {len(self.values)} values, where {start + count} are needed; is a line missing?")
        return self.values[start : start + count]

    def whole(self, index: int) -> int:
        value = self[index]
        if not value.is_integer() or abs(value) > 1e10:
            raise self.error(f"value {index + 1} must be a whole number of up to ten digits, not {value:g}")
        return int(value)

    def by_freedom(self, index: int) -> list[float]:
        """Six values, from a count of freedoms and that many values after it."""
        count = self.whole(index)
        if count not in (3, 6):
            raise self.error(f"a node has 3 or 6 freedoms, not {count}")
        return self.take(index + 1, count) + [0.0] * (6 - count)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Give this record's line to a refusal by one of the model's classes."""
        try:
            yield
        except InputError as error:
            raise (error if error.where else self.error(str(error))) from None


@dataclass
class Records:
    by_name: defaultdict[str, list[Record]] = field(default_factory=lambda: defaultdict(list))
    passed_over: Counter[str] = field(default_factory=Counter)
    unapplied: dict[str, list[str]] = field(default_factory=dict)  # the places of each cause
    warnings: list[str] = field(default_factory=list)
    _tables: dict[tuple[str, int], dict[int, Record]] = field(default_factory=dict)

    def __getitem__(self, name: str) -> list[Record]:
        return self.by_name[name]

    def numbered(self, name: str, index: int = 0) -> dict[int, Record]:
        """The records of one kind by their numbers. One may be repeated, but not changed."""
        if (name, index) not in self._tables:
            table = self._tables[name, index] = {}
            for record in self[name]:
                first = table.setdefault(record.whole(index), record)
                if first is not record and (first.values, first.text) != (record.values, record.text):
                    raise record.error(f"number {record.whole(index)} is already defined differently at {first.where}")
        return self._tables[name, index]

    def find(self, name: str, number: int, user: Record) -> Record:
        if (record := self.numbered(name).get(number)) is None:
            raise user.error(f"refers to {name} {number}, which the file does not have")
        return record

    def names(self, kind: str, numbers: Sequence[int]) -> dict[int, str]:
        """What the TD records call each number, or else the number. No two are alike."""
        given = self.numbered(kind, 1)
        names = {number: (given[number].text if number in given else "") or str(number) for number in numbers}
        while len(set(names.values())) < len(names):
            counts = Counter(names.values())
            names = {n: name if counts[name] == 1 else f"{name}#{n}" for n, name in names.items()}
        return names

    def refuse(self, record: Record, cause: str) -> None:
        """Note input that would change the results and is not applied."""
        self.unapplied.setdefault(f"{record.name}: {cause}", []).append(record.where)

    @property
    def has_results(self) -> bool:
        return any(name == "HIERARCH" or RESULTS.fullmatch(name) for name in self.passed_over)


def read_records(files: Sequence[TextFile]) -> Records:
    records = Records()
    for file in files:
        _read_file(file, records)
    for name, fewest in READ.items():
        for record in records[name]:
            if len(record.values) < fewest:
                record.take(0, fewest)
    return records


def _read_file(file: TextFile, records: Records) -> None:
    record, wanted, text_lines, count = Record("", file, 1, []), False, -1, 0
    for number, line in enumerate(file.text.replace("\xa0", " ").split("\n"), 1):
        if text_lines > 0 and not SURELY_A_RECORD.fullmatch(line):
            if number == record.line + 1 and (record.name == "TEXT" or record[2] >= 100):
                record.text = "".join(filter(str.isprintable, line.strip()))
            text_lines -= 1
            continue
        text_lines, bare = 0, line.lstrip()
        if not bare or bare[0] in "#%!":
            continue
        if record.name == "IEND" and not record[0]:
            if SURELY_A_RECORD.fullmatch(bare):
                records.refuse(record, "more records follow the end of the file, and are not read")
            return
        if bare[0].isalpha() and (named := NAMED.match(bare)):
            if (count := count + 1) > MOST_RECORDS:
                raise InputError(f"more than the limit of {MOST_RECORDS:,} records", where=file.at(number))
            name = named[1].upper()
            record = Record(name := ROUNDED.get(name, name), file, number, [])
            if wanted := name in READ:
                records[name].append(record)
            elif HARMLESS.fullmatch(name) or RESULTS.fullmatch(name):
                records.passed_over[name] += 1
                count -= 1
            else:
                records.refuse(record, "this kind of record is not read")
            if wanted or name.startswith("TD"):
                record.values = _numbers(" " * named.end(1) + bare[named.end(1) :], record, number)
                text_lines = _text_lines(record)
        elif not record.name:
            raise InputError(f"{bare[:40]!r} is not a Sesam record; the file starts with IDENT", where=file.at(number))
        elif wanted:
            more = _numbers(line, record, number)
            if record.name == "BLDEP":  # each term has a line, whose fourth field is not used
                record.values += [0.0] * (-len(record.values) % 4)
            if len(record.values) % 4:
                raise record.error(f"line {number} continues a line that has fewer than four values")
            record.values += more
    if record.name != "IEND":
        records.refuse(record, "the file stops here with no IEND, so the rest of it may be missing")


def _text_lines(record: Record) -> int:
    if record.name in ("DATE", "TEXT"):
        return record.whole(2)
    return record.whole(2) // 100 + record.whole(3) // 100 if record.name.startswith("TD") else 0


def _numbers(line: str, record: Record, number: int) -> list[float]:
    """By column, where a blank field is zero; or by the spaces between them, if the line was typed out of column."""
    line = line.rstrip()
    words = line.split()
    if len(line) == 8 + 16 * len(words) and "_" not in line:  # as a program writes it
        try:
            values = list(map(float, words))
            if sum(map(abs, values)) <= LARGEST:
                return values
        except ValueError:
            pass
    fields = [line[i : i + 16].strip() for i in range(8, len(line), 16)]
    in_column = all(not one or NUMBER.fullmatch(one) for one in fields) and not line[:8].strip()
    if in_column and (list(filter(None, fields)) == words or not all(map(NUMBER.fullmatch, words))):
        words = [one or "0" for one in fields]
    values = []
    for word in words:
        if not NUMBER.fullmatch(word) or abs(value := float(word.upper().replace("D", "E"))) > LARGEST:
            hint = "; decimals take a point, and values are parted by spaces" * ("," in word or ";" in word)
            raise InputError(f"{record.name}: {word[:40]!r} is not a usable number{hint}", where=record.file.at(number))
        values.append(value)
    if len(values) > 4:
        raise InputError(f"{record.name}: a line holds four values at most", where=record.file.at(number))
    return values
