"""The hidden sheet of a plan's workbook: what the plan starts from, and what pedtb wrote."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, field

from ode_model.files.workbooks import Cells, Typed

FORMAT = 1
FORMAT_CELL = (0, 1)
_LONGEST = 30_000  # characters; a cell holds a few more


@dataclass
class Record:
    bundled: str  # the name of the set that the plan starts from, or else
    yaml: str  # the whole of that set
    names: dict[str, list[str]] = field(default_factory=dict)  # of each form's rows
    # Version 1.2 wrote this, by sheet and column, and none of those that follow.
    digests: dict[str, dict[str, int]] = field(default_factory=dict)
    marks: dict[str, list[str]] = field(default_factory=dict)  # of each sheet's rows, as written
    values: dict[str, str] = field(default_factory=dict)  # of the bundled set, at that time
    rates: dict[str, float] = field(default_factory=dict)  # the plan's currency, to a US dollar

    @classmethod
    def read(cls, cells: Cells) -> "Record":
        """Raises a ValueError or a TypeError if the sheet has been altered."""
        down = _joined(cell for (row, _), cell in cells.items() if row > 0)
        across = _joined(cell for at, cell in cells.items() if at[0] == 0 and at > FORMAT_CELL)
        return cls(**json.loads(down), **json.loads(across or "{}"))

    def cells(self) -> Cells:
        """What version 1.2 knows runs down the first column. It passes over the first row."""
        down = _cut({"bundled": self.bundled, "yaml": self.yaml, "names": self.names})
        across = _cut({"marks": self.marks, "values": self.values, "rates": self.rates})
        return {
            (0, 0): Typed("pedtb plan, format"),
            FORMAT_CELL: Typed(FORMAT),
            **{(0, column): part for column, part in enumerate(across, FORMAT_CELL[1] + 1)},
            **{(row, 0): part for row, part in enumerate(down, 1)},
        }


def _cut(content: object) -> list[Typed]:
    """Each part is between bars, so that no space at either end is trimmed."""
    text = json.dumps(content)
    return [Typed(f"|{text[i : i + _LONGEST]}|") for i in range(0, len(text), _LONGEST)]


def _joined(parts: Iterable[Typed]) -> str:
    return "".join(str(part.value)[1:-1] for part in parts)
