"""Records with only the fields that a test is about."""

from claimkit._schema import RECORD


def check(name="bound", **fields):
    return {"name": name, "evidence": "exact", "verdict": "supported", **fields}


def claim(claim_id, *checks, steps=(), **fields):
    listed = [{"id": f"step-{number}", "status": status} for number, status in enumerate(steps)]
    return {"id": claim_id, "verdict": "supported", "checks": [*checks], "steps": listed, **fields}


def record(*claims, **fields):
    return RECORD({"format": 2, "profile": "full", "seed": 0, "claims": [*claims], **fields}, "")


def read(folder, name):
    return (folder / name).read_text("utf-8")
