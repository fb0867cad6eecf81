import subprocess
import sys

from symfilt.emit.generation import GENERATED, refresh

MODEL = "dim n\nmatrix A : n x n\nlet X = A*A\nclaim c: X == A^{}\nformula {}(A) -> X\n"


def test_generated_code_loads_no_symbolic_package():
    names = [f"symfilt.generated.{path.stem}" for path in GENERATED.glob("[!_]*.py")]
    probe = f"import sys, {', '.join(names)}; sys.exit('sympy' in sys.modules)"
    subprocess.run([sys.executable, "-c", probe], check=True)


def test_refresh_writes_keeps_and_removes(tmp_path, capsys):
    paper, generated = tmp_path / "derivations" / "some-one-1999", tmp_path / "generated"
    paper.mkdir(parents=True)
    (paper / "a.sf").write_text(MODEL.format(2, "first"))
    (paper / "b.sf").write_text(MODEL.format(2, "second"))
    assert refresh(paper.parent, generated) == 0
    module, namespace = generated / "some_one_1999.py", {}
    code = module.read_text()
    assert "def second_into(" in (generated / "compiled" / module.name).read_text()
    exec(code, namespace)
    assert namespace["first"]([[3]]) == namespace["second"]([[-3]]) == 9

    (paper / "b.sf").write_text(MODEL.format(3, "second"))
    assert refresh(paper.parent, generated) == 1
    assert "second is not emitted" in capsys.readouterr().err
    assert module.read_text() == code

    for path in paper.iterdir():
        path.write_text("dim n")
    assert refresh(paper.parent, generated) == 0
    assert not list(generated.glob("**/*.py"))
