"""Starts the `symfilt` command."""

import gc
import signal
import sys


def main() -> None:
    if hasattr(signal, "SIGPIPE"):
        # A closed pipe would otherwise give status 1, which means a false claim.
        signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    try:
        _start()
    except KeyboardInterrupt:
        sys.exit(130)


def _start() -> None:
    # Imports make many objects that live for good, and searches make many short-lived ones with no
    # cycles. Scanning either for garbage is a large part of a short run.
    gc.disable()
    from symfilt import cli

    app = cli.application(sys.argv[1:])
    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()
    cli.main(app)


if __name__ == "__main__":
    main()
