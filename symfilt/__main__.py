"""Starts the `symfilt` command."""

import gc


def main() -> None:
    # Imports make many objects that live for good, and searches make many short-lived ones with no
    # cycles. Scanning either for garbage is a large part of a short run.
    gc.disable()
    from symfilt import cli

    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()
    cli.main()


if __name__ == "__main__":
    main()
