"""A list of records."""

from html import escape
from typing import Any

MOST_SHOWN = 60


class Table(list[dict[str, Any]]):
    """A list of dicts, one for each row, which a notebook shows as a table."""

    __slots__ = ()

    def to_pandas(self) -> Any:
        """The rows as a DataFrame. A Fraction or a Decimal stays one, in a column of objects."""
        import pandas

        return pandas.DataFrame(list(self))

    def __getitem__(self, index: Any) -> Any:
        found = super().__getitem__(index)
        return Table(found) if isinstance(index, slice) else found

    def _repr_html_(self) -> str | None:
        if not self:
            return None
        rows = self[:MOST_SHOWN]
        names = dict.fromkeys(name for row in rows for name in row)
        head = "".join(f"<th>{_cell(name)}</th>" for name in names)
        body = "".join(f"<tr>{''.join(f'<td>{_cell(row.get(name))}</td>' for name in names)}</tr>" for row in rows)
        note = f"<p>The first {len(rows)} of {len(self):,} rows</p>" if len(rows) < len(self) else ""
        return f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{note}"


def _cell(value: object) -> str:
    return "" if value is None else escape(str(value))
