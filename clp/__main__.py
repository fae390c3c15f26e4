"""python -m clp"""

import sys

from clp.cli import main

sys.exit(main())
