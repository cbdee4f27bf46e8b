"""What holds of the Coq sources as a whole, and can be seen without Coq."""

import re

from gapfree_claims._support.kernel import COQ
from tools.quick import registry

SOURCES = {
    path.relative_to(COQ.folder).with_suffix("").as_posix(): re.sub(
        r"\(\*.*?\*\)", "", path.read_text("utf-8"), flags=re.DOTALL
    )
    for path in COQ.folder.rglob("*.v")
}


def imports(source):
    lists = re.findall(r"From GapFree Require(?: Import| Export)?([^.]*)\.", source)
    return {name for names in lists for name in names.split()}


def test_the_trusted_files_hold_no_proof_and_take_no_name_from_another_file():
    for name in ("Definitions", "Statements"):
        assert not re.search(r"\b(Proof|Lemma|Theorem|Ltac|ltac)\b", SOURCES[name])
    assert imports(SOURCES["Statements"]) == {"Definitions"}
    assert re.findall("From GapFree .*", SOURCES["Definitions"]) == ["From GapFree Require WellDefined."]


def test_every_statement_of_the_paper_has_a_formal_check():
    claims = {claim.id: claim for claim in registry().claims}
    roles = {
        name: {check.role for check in claims[name].checks if check.development}
        for name in registry().paper.statements
    }
    # Remark 1 compares with a conjecture whose text we have not seen.
    assert roles == dict.fromkeys(roles, {"statement"}) | {"remark-1": {"aside"}}  # noqa: RUF024


def test_every_source_is_built_by_some_check():
    python = " ".join(path.read_text("utf-8") for path in COQ.folder.parent.rglob("*.py"))
    used = set(re.findall(r"\w+", python)).union(*map(imports, SOURCES.values()))
    assert [name for name in SOURCES if name.rpartition("/")[2] not in used] == []
