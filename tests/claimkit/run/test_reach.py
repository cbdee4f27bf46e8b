"""No name of a folder, and no setting of pytest, keeps a claim from the gate."""

import pytest

FALSE = "yield at_most(3, bound)"
ODD_FOLDERS = ("v1.2", "x.egg", "dist", "build", "venv", "node_modules", "CVS", "{arch}", "paper[v2]", "a::b")


def move(project, name, folder):
    file = project.folder / "claims" / f"toy_{name}.py"
    (project.folder / folder).mkdir(parents=True, exist_ok=True)
    return file.rename(project.folder / folder / file.name)


@pytest.mark.parametrize("workers", ["0", "1"])
def test_a_false_claim_is_refuted_in_any_folder_and_behind_a_link(project, workers):
    names = [f"in{number}" for number in range(len(ODD_FOLDERS))]
    for name in (*names, "file", "folder"):
        project.claim(name, FALSE)
    for name, folder in zip(names, ODD_FOLDERS, strict=True):
        move(project, name, f"claims/{folder}")
    (project.folder / "claims/toy_file.py").symlink_to(move(project, "file", "elsewhere"))
    (project.folder / "claims/linked").symlink_to(move(project, "folder", "away").parent)
    (project.folder / "claims/loop").symlink_to(project.folder / "claims")
    status, output = project.run("run", "-n", workers)
    assert status == 1 and f"{len(names) + 2} failed" in output
    assert project.verdicts() == dict.fromkeys((*names, "file", "folder"), "refuted")
    assert project.record()["problems"] == []


@pytest.mark.parametrize("workers", ["0", "1"])
def test_the_claims_may_lie_below_any_folder(project, workers):
    project.claim("false", FALSE)
    project.folder = move(project, "false", "paper[v2]/dist/claims").parents[2]
    (project.folder / "test_other.py").write_text("def test_other(): pass")
    status, output = project.run("run", "--claims", "dist/claims", "-n", workers)
    assert status == 1 and "1 failed in" in output and project.verdicts() == {"false": "refuted"}


def test_bare_pytest_leaves_out_only_what_the_user_filters(project):
    project.claim("true")
    project.claim("false", FALSE)
    move(project, "true", "build/claims")
    move(project, "false", "build/claims/late")
    (project.folder / "build/test_skipped.py").write_text("def test_skipped(): assert False")
    (project.folder / "pytest.ini").write_text("[pytest]\nclaims = build/claims\n")
    (project.folder / "conftest.py").write_text("collect_ignore_glob = ['*late*']")
    status, output = project.run(module="pytest")
    assert status == 1 and "1 failed, 1 passed" in output
    assert project.run("--ignore=build/claims/late", module="pytest")[0] == 0
    assert project.record()["partial"] == ["quick", "filtered"]


@pytest.mark.parametrize(("kept", "missed"), [(1, "second/check"), (0, "first/check and 1 more")])
def test_a_check_that_something_else_drops_fails_the_gate(project, kept, missed):
    project.claim("first")
    project.claim("second")
    (project.folder / "conftest.py").write_text(
        f"def pytest_collection_modifyitems(items): del items[{kept}:]"
    )
    status, output = project.run("--claims=claims", module="pytest")
    assert status == 1 and f"{missed} never ran" in output and not project.record()["passed"]


def test_a_claim_among_the_helpers_is_a_problem(project):
    for name in ("true", "parked", "hidden"):
        project.claim(name)
    move(project, "parked", "claims/_old")
    move(project, "hidden", "claims/.new")
    status, output = project.run("run", "-n", "0")
    assert status == 1 and all(
        f"declares {name}, which never runs" in output for name in ("parked", "hidden")
    )
