import sys

from symfilt.emit import generation as g

only = sys.argv[1:]
if unknown := set(only) - {folder.name for folder in g.folders().values()}:
    sys.exit(f"error: there is no folder of derivations named {', '.join(sorted(unknown))}")
homes = {
    g.GENERATED: g.fresh_module,
    g.COMPILED: g.fresh_compiled_module,
    g.BLAS: g.fresh_blas_module,
    g.LMIS: g.fresh_lmi_module,
}
sys.exit(max(g.refresh(generated=home, fresh=fresh, only=only) for home, fresh in homes.items()))
