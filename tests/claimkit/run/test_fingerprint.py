"""A change to any code that a run can reach changes its fingerprint."""

from types import SimpleNamespace

import pytest

from claimkit._run.provenance import fingerprint


@pytest.mark.parametrize("name", ["lemma.py", "Lemma.v", "_CoqProject"])
def test_the_fingerprint_follows_linked_folders(tmp_path, name):
    claims, elsewhere, paper = tmp_path / "claims", tmp_path / "elsewhere", SimpleNamespace(packages=())
    claims.mkdir()
    elsewhere.mkdir()
    (claims / "linked").symlink_to(elsewhere)
    (elsewhere / "back").symlink_to(claims)
    (elsewhere / name).write_text("one")
    before = fingerprint(claims, paper)
    assert fingerprint(claims, paper) == before
    (elsewhere / name).write_text("two")
    assert fingerprint(claims, paper) != before
