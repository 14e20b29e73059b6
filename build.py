"""Build, serve or test Tacheo. It needs Python 3.11+ and Node 20+, and fetches the rest."""

import sys

if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Tacheo needs Python 3.11 or later.")

    from tools.command import main

    sys.exit(main())
