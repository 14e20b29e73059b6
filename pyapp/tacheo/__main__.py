from tacheo.cli import main

raise SystemExit(main())
