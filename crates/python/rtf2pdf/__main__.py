"""The `rtf2pdf` command. It lives in the module, so that the wheel holds the fonts once."""

import signal
import sys

from . import _native


def main() -> None:
    # Python's own handler would only leave a note, which the command never reads.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.main(["rtf2pdf", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
