"""The `propdesign` command. Heavy libraries are imported inside the commands, so that `--help` is quick."""

import io
import os
import sys
import traceback

from propdesign.cli.commands import app
from propdesign.cli.terminal import printable
from propdesign.errors import Fault, InputError
from propdesign.process import set_up_process


def main() -> None:
    """Exits 0 when done, 1 when no design fits or the propeller fails, 2 on bad input, and 3 on a fault of ours."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # the locale may lack σ, or the letters of a ship's name
    set_up_process()
    sys.unraisablehook = _unless_of_the_disk
    try:
        app(prog_name="propdesign")
    except InputError as error:
        print(f"Error: {printable(str(error))}", file=sys.stderr)
        sys.exit(2)
    except OSError as error:
        fault = Fault(
            "", error.strerror or str(error), "check that the disk has space, and that you may use this file."
        )
        print(f"Error: {printable(str(InputError(str(error.filename or ''), fault)))}", file=sys.stderr)
        sys.exit(2)
    except Exception as error:
        if os.environ.get("PROPDESIGN_DEBUG"):
            traceback.print_exc()
        mend = "please report it, with the case. Set the variable PROPDESIGN_DEBUG=1 to see where it arose."
        print(f"Error: a fault in propdesign ({printable(repr(error))[:300]})\n  Mend: {mend}", file=sys.stderr)
        sys.exit(3)


def _unless_of_the_disk(unraisable: "sys.UnraisableHookArgs") -> None:
    """On a full disk a library's clean-up fails too, after the message that says so."""
    if not isinstance(unraisable.exc_value, OSError):
        sys.__unraisablehook__(unraisable)
