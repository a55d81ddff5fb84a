"""What a call may spend."""

import operator
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ._errors import Error

MOST_THREADS = 1024
MOST_BYTES = 2**62

# The timeout, the memory and the threads; None is the default.
current: ContextVar[tuple[float | None, int | None, int | None]] = ContextVar("limits", default=(None, None, None))


@contextmanager
def limits(*, timeout: float | None = None, max_memory: float | None = None,
           threads: int | None = None) -> Iterator[None]:
    """Limits each call that this thread makes in a `with` block.

    timeout is in seconds, and 0 is none, the default. max_memory is the bytes that a call may add, by default half
    of the machine's. threads is by default one for each core.
    """
    if timeout is not None and not timeout >= 0:
        raise Error(f"timeout must be 0 or more, but it is {timeout}")
    if max_memory is not None and not max_memory >= 1:
        raise Error(f"max_memory must be 1 or more, but it is {max_memory}")
    if threads is not None and not 1 <= threads <= MOST_THREADS:
        raise Error(f"threads must be from 1 to {MOST_THREADS}, but it is {threads}")
    outer = current.get()
    token = current.set((outer[0] if timeout is None else float(timeout),
                         outer[1] if max_memory is None else int(min(max_memory, MOST_BYTES)),
                         outer[2] if threads is None else operator.index(threads)))
    try:
        yield
    finally:
        current.reset(token)
