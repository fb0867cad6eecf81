import sys

from symfilt.emit.generation import refresh

sys.exit(refresh())
