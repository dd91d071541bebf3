"""The package's exceptions and warnings."""

import inspect
import warnings


class NotOptimalError(ValueError):
    """An answer was asked of a solve that has no optimum. The message says why."""


class InfeasibleError(NotOptimalError):
    """No flow meets the constraints. The message names the bottleneck."""


class UnboundedError(NotOptimalError):
    """Flows exist, but no best one. The message names the cycle or the path without a limit."""


class StoppedError(NotOptimalError):
    """The time limit ended the solve. The message gives the bounds known so far."""


class InputWarning(UserWarning):
    """Something in the input was guessed, ignored or changed."""


class RoundingWarning(InputWarning):
    """A number that is neither a 64-bit integer nor a double was rounded to a double."""


class RebalancedWarning(InputWarning):
    """Supplies, masses or currents that did not quite balance were made to."""


FAILURES = {"infeasible": InfeasibleError, "unbounded": UnboundedError, "stopped": StoppedError}


def warn(message: str, category: type[InputWarning]) -> None:
    """Warns at the line that called into the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("mcfsolve."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def renamed(error: Exception, **names: str) -> Exception:
    """The error, calling each argument by the name that the caller knows."""
    message = str(error)
    for old, new in names.items():
        message = message.replace(f"`{old}", f"`{new}")
    return type(error)(message)
