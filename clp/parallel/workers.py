"""What a search needs of the processes or machines that run its tasks."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from clp.parallel.subproblems import Result, Task

MOMENT_S = 0.02


class Workers(ABC):
    """Making one starts nothing, so that all that is started is sure to be closed."""

    size: int
    """How many tasks can run at once. It is known after `open`."""
    longest_slice: float
    """Seconds. A longer task costs less in messages, and hears later of a better bound."""

    @abstractmethod
    def open(self, parcel: bytes) -> bool:
        """Gets ready for the tasks of a problem. False, after a moment, means to ask again."""

    @abstractmethod
    def submit(self, task: Task) -> None: ...

    @abstractmethod
    def take(self) -> Result | None:
        """The report of any finished task, once only, or None if there is none for a moment."""

    @abstractmethod
    def close(self) -> None:
        """Stops all work. It may be called twice."""
