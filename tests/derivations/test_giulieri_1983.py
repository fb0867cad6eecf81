from symfilt.theory.graph import TheoremGraph

PAPER = "giulieri-1983"

NUMBERED = "1 2 3 4 2.4.1 2.4.2 2.5 rem1 rem2 rem3 rem4"
TABLES = "tab1 tab2 tab3 tab4 tab5"
# The unnumbered displays and statements, by section, in the order in which they are printed.
DISPLAYS = {
    "2.1": "order",
    "2.2": "information gramian observable controllable",
    "2.3": "f psi xi",
    "2.3.1": "positive factor monotone increment expansion derivative fraction gap concave"
    " difference",
    "2.3.2": "positive monotone increment derivative",
    "2.4.2": "first iterated beta trapped once twice repeated u0 concave nu",
    "2.4": "dual information lyapunov",
    "3.1": "newton lindquist stationary start lyapunov accelerated",
    "3.3": "speedup",
}
PRINTED = [
    *NUMBERED.split(),
    *TABLES.split(),
    *(f"s{section}.{name}" for section, names in DISPLAYS.items() for name in names.split()),
]
ERRATA = (
    "s2.2.information s2.2.observable s2.2.controllable"
    " s2.3.1.positive s2.3.1.factor s2.3.1.derivative s2.3.1.fraction s2.3.1.gap s2.3.1.concave"
    " 2.4.2 s2.4.2.beta s2.4.2.u0 rem2 s2.4.information rem3 rem4"
    " s3.1.lindquist s3.1.start s3.1.accelerated s3.3.speedup"
)


def test_every_printed_label_is_accounted_for(checked):
    labels = checked(PAPER).labels()
    assert labels["open"] == []
    assert sorted(label for own in labels.values() for label in own) == sorted(PRINTED)
    assert sorted(labels["errata"]) == sorted(ERRATA.split())
    assert sorted(labels["left out"]) == TABLES.split()


def test_lindquist_rests_on_the_periodic_chandrasekhar_algorithm(checked):
    graph = TheoremGraph(checked(PAPER).results)
    (increment,) = graph.find("s3.1.lindquist-increment")
    under = graph.rests_on(increment)
    assert any(each.name.startswith("alg3.1") and "aknouche-hamdi" in each.file for each in under)
