"""Poles, zeros, hidden modes and structure of linear systems. The work is done by the mcmillan command."""

from ._calls import analyze, call, minreal
from ._errors import CommandError, McMillanError, McMillanWarning
from ._process import close
from ._results import Analysis, Result, Root

__all__ = [
    "Analysis",
    "CommandError",
    "McMillanError",
    "McMillanWarning",
    "Result",
    "Root",
    "analyze",
    "call",
    "close",
    "minreal",
]
