"""Claims that are folders, and files that import each other."""

import pytest

IMPORTS = "from claimkit import *\n"
DECLARED = IMPORTS + 'claim = Claim(id="{}", title="T", statement="S.")\n'
CHECK = """
@claim.check("{name}", "exact", Control("tighter", "Less.", bound=0), role="{role}")
def {name}(context, bound=2):
    yield at_most(1, bound)
"""


def part(name, role="statement"):
    return IMPORTS + "from . import claim\n" + CHECK.format(name=name, role=role)


@pytest.fixture
def write(project):
    def write(name, source):
        path = project.folder / "claims" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(source)

    write("__init__.py", "")
    write("section/__init__.py", "")
    write("section/theorem/__init__.py", DECLARED.format("theorem"))
    write("section/theorem/statement.py", part("holds") + CHECK.format(name="again", role="statement"))
    write("section/theorem/proof.py", part("step", "step"))
    write("section/theorem/rates.py", part("rate", "aside"))
    write("section/theorem/audit.py", part("audit", "aside"))
    return write


def ran(project):
    return [
        check["name"]
        for claim in project.record()["claims"]
        for check in claim["checks"]
        if check["selected"]
    ]


def test_parts_keep_their_order_whatever_is_imported_first(project, write):
    borrowed = "from .section.theorem import audit, rates, claim as theorem\n"
    write("early.py", borrowed + DECLARED.format("zeta") + CHECK.format(name="own", role="statement"))
    write(
        "later.py",
        "from .early import claim as zeta\n"
        + DECLARED.format("zz")
        + CHECK.format(name="last", role="statement"),
    )
    status, output = project.run("run", "-n", "0")
    assert status == 0, output
    assert ran(project) == ["holds", "again", "step", "rate", "audit", "own", "last"]
    assert [claim["source"] for claim in project.record()["claims"]] == [
        "claims/section/theorem",
        "claims/early.py",
        "claims/later.py",
    ]


def test_a_part_may_leave_its_checks_to_a_helper(project, write):
    write(
        "_maker.py",
        IMPORTS + "def declare(claim):" + CHECK.format(name="made", role="aside").replace("\n", "\n    "),
    )
    write(
        "section/theorem/rates.py", "from claims._maker import declare\nfrom . import claim\ndeclare(claim)"
    )
    assert project.run("run", "-n", "0")[0] == 0
    assert ran(project) == ["holds", "again", "step", "made", "audit"]


def test_pytest_selects_a_folder_a_part_or_a_name(project, write):
    project.claim("other")
    for selection, names in [
        (["claims/section/theorem"], ["holds", "again", "step", "rate", "audit"]),
        (["claims/section/theorem/proof.py"], ["step"]),
        (["-k", "again"], ["again"]),
    ]:
        assert project.run("--claims=claims", *selection, module="pytest")[0] == 0
        assert ran(project) == names


@pytest.mark.parametrize(
    ("name", "source", "problem"),
    [
        ("theorem/proof.py", part("step", "step") + "1 / 0", "proof.py failed to import: ZeroDivisionError"),
        ("theorem/__init__.py", "1 / 0", "theorem/__init__.py failed to import"),
        ("theorem/notes.py", "from . import claim", "notes.py adds no check"),
        ("theorem/notes.py", DECLARED.format("stray"), "declares stray inside the folder of theorem"),
        ("twin.py", DECLARED.format("theorem"), "theorem stands in both"),
        ("twin.py", part("more").replace("from . ", "from .theorem "), "theorem stands in both"),
        ("idle.py", "from .theorem import claim", "idle.py declares no claim"),
    ],
)
def test_a_fault_in_the_layout_is_one_problem(project, write, name, source, problem):
    write(f"section/{name}", source)
    status, output = project.run("list")
    assert status == 1 and problem in output and output.count("problem:") == 1
