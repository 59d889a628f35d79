import sys

from tonmile.cli import main

sys.exit(main())
