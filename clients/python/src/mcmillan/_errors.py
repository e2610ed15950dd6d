"""The library's errors and warnings."""

from collections.abc import Mapping


class McMillanError(ValueError):
    """Bad input. `code` is its kind, and `place` holds the file, line, column or entry, as far as they are known."""

    def __init__(self, message: str, code: str = "", place: Mapping[str, object] | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.place = dict(place or {})


class McMillanWarning(UserWarning):
    """A reason not to trust an answer. `code` is its kind."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


class CommandError(RuntimeError):
    """The mcmillan command could not be started, or it failed through no fault of the input."""
