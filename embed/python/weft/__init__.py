"""Exact reliability, and other questions about networks whose links fail.

Every function of Weft's library is here under its own name; help(weft.reliability) tells of one.

>>> link = weft.arc(p=0.99)
>>> weft.unreliability((link >> link) | link)
0.000199
"""

import builtins as _builtins
import typing as _typing

from . import _library, _native
from ._errors import Error
from ._igraph import from_igraph
from ._library import run
from ._limits import limits
from ._network import Network
from ._networkx import from_networkx
from ._pandas import from_pandas
from ._picture import Picture
from ._report import Report, report
from ._table import Table

__version__: str = _native.version
__all__ = ["Error", "Network", "Picture", "Report", "Table",
           "from_igraph", "from_networkx", "from_pandas", "limits", "report", "run"]

if _typing.TYPE_CHECKING:
    # The stub that the build writes has each name of the library in place of this.
    def __getattr__(name: str) -> _typing.Any: ...
else:
    # Pickles and messages then name them as users do.
    for _name in __all__:
        globals()[_name].__module__ = __name__
    globals().update(_library.members)
    # `from weft import *` must not replace print, len or sum.
    __all__ += [name for name in _library.members if not hasattr(_builtins, name)]
