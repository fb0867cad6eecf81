import sys

from symfilt.emit.generation import folders, refresh

only = sys.argv[1:]
if unknown := set(only) - {folder.name for folder in folders().values()}:
    sys.exit(f"error: there is no folder of derivations named {', '.join(sorted(unknown))}")
sys.exit(refresh(only=only))
