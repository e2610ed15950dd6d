"""Poles, zeros, hidden modes and structure of linear systems. The work is done by the mcmillan command."""

from ._calls import analyze, call, minreal, modal_table, verify
from ._errors import CommandError, McMillanError, McMillanWarning
from ._process import close
from ._results import Analysis, Mode, Result, Root, Verification

__all__ = [
    "Analysis",
    "CommandError",
    "McMillanError",
    "McMillanWarning",
    "Mode",
    "Result",
    "Root",
    "Verification",
    "analyze",
    "call",
    "close",
    "minreal",
    "modal_table",
    "verify",
]
