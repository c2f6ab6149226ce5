import sys

from depstudy.cli import main

sys.exit(main())
