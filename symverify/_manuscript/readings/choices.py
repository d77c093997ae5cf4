"""Where a statement can be taken in several ways, a reading picks one; this enumerates the readings."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Any, Generic, NamedTuple, TypeVar

from symverify._manuscript.maths.forms import Unreadable

_T = TypeVar("_T")
_MOST_BUILT = 40


class Weight(IntEnum):
    MEANT = 0  # if it is proved, the statement passes
    SPARE = 1  # the same, but it counts only where the others rest on an error or admit nothing
    DOUBT = 2  # it passes nothing, but unless it is refuted too, nobody is accused


class Option(NamedTuple, Generic[_T]):
    value: _T
    weight: Weight = Weight.MEANT
    note: str = ""  # how it differs from the first option


@dataclass(eq=False)
class Reading:
    """Claims that are all meant. Each is a whole claims file with one claim."""

    documents: list[dict[str, Any]]
    says: str
    assumed: list[str] = field(default_factory=list)
    needs: list[object] = field(default_factory=list)  # the assertions whose formulas it uses
    doubt: str = ""  # why its refutation shows no error
    partial: str = ""  # why its proof is not one of the whole statement
    optional: int = 0  # so many of the last claims may be about no values at all
    spares: frozenset[str] = frozenset()  # the keys of the spare options that it takes
    passes: bool = True
    note: str = ""


class Choices:
    def __init__(self, taken: dict[str, int]) -> None:
        self._taken = taken
        self.menu: dict[str, int] = {}
        self.picked: dict[str, Option[Any]] = {}

    def pick(self, key: str, options: Sequence[Option[_T]]) -> _T:
        """The same key gives the same option throughout a reading."""
        if key not in self.picked:
            self.menu[key] = len(options)
            self.picked[key] = options[min(self._taken.get(key, 0), len(options) - 1)]
        return self.picked[key].value

    def whether(self, key: str, weight: Weight, note: str) -> bool:
        """False in the first reading."""
        return self.pick(key, [Option(False), Option(True, weight, note)])


def readings(build: Callable[[Choices], Reading]) -> Iterator[Reading]:
    """The first options, then each other option alone, then pairs. Raises Unreadable if none can be built."""
    queue: list[dict[str, int]] = [{}]
    seen: list[list[dict[str, Any]]] = []
    failure: Unreadable | None = None
    for count, taken in enumerate(queue):
        if count >= _MOST_BUILT:
            break
        choices = Choices(taken)
        try:
            reading = build(choices)
        except Unreadable as error:
            failure, reading = failure or error, None
        weights = [option.weight for option in choices.picked.values()]
        if len(taken) < 2:
            further = (
                {**taken, key: index}
                for key, size in choices.menu.items()
                if key not in taken
                for index in range(1, size)
            )
            queue += [each for each in further if each not in queue]
        if (
            reading is None
            or reading.documents in seen
            or (len(taken) > 1 and weights.count(Weight.DOUBT) > 1)
        ):
            continue
        seen.append(reading.documents)
        reading.spares = frozenset(
            key for key, option in choices.picked.items() if option.weight is Weight.SPARE
        )
        reading.passes = Weight.DOUBT not in weights
        reading.note = "; ".join(option.note for option in choices.picked.values() if option.note)
        if failure and count and not reading.spares and not seen[1:]:
            reading.doubt = reading.doubt or str(failure)
        yield reading
    if not seen:
        raise failure or Unreadable("it has no reading")
