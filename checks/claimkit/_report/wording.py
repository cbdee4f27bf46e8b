"""The signs, names and captions that all formats share."""

import re
from collections.abc import Mapping
from typing import Any

from claimkit._standing import spoken
from claimkit._terms import NEAR

# Each status has a sign of its own, so that colour is never the only signal.
SIGNS = {
    "kernel-checked": "✓",
    "reproduced": "✓",
    "supported": "✓",
    "partly checked": "◔",
    "partly supported": "◐",
    "partly reproduced": "◐",
    "not reproduced": "✗",
    "outside what was tested": "∅",
    "refuted": "✗",
    "faulty_step": "△",
    "inconclusive": "?",
    "vacuous": "∅",
    "error": "!",
    "not_run": "○",
    "not_covered": "○",
}
# A page explains those that it uses. The others explain themselves.
MEANINGS = {
    "supported": "every check of the statement held, which alone is no proof",
    "partly checked": "a part held, and the rest was not checked",
    "partly supported": "a part held, and a part was refuted",
    "reproduced": "every part of the sentence held in our runs",
    "partly reproduced": "only some parts of it held",
    "not reproduced": "no part held in our runs",
    "outside what was tested": "our runs do not meet the condition under which it is claimed",
    "refuted": "a confirmed case violates it",
    "inconclusive": "neither shown nor refuted",
    "vacuous": "no case put it to the test",
    "error": "a check broke, which says nothing of the paper",
    "not_covered": "it has no check",
}
STEP_SIGNS = {
    "proved": "✓",
    "argued": "¶",
    "bounded": "◐",
    "sampled": "◌",
    "cited": "❝",
    "unchecked": "○",
    "faulty": "✗",
}
STEP_STATUSES = {
    "proved": "a machine checked the line itself, for all inputs: a Coq lemma, or a prover with no reduction in words",
    "argued": "it follows by our words, which no machine checks, from textbook facts and from algebra that a machine"
    " checked for all inputs",
    "bounded": "either of those, but only up to a stated size or on a part of its domain",
    "sampled": "exact, searched or statistical cases only",
    "cited": "the paper takes it from elsewhere; it is tested as it is used",
    "unchecked": "no check covers it, or none ran and passed",
    "faulty": "it does not follow",
}
SOURCES_SEEN = {"primary": "yes", "secondary": "at second hand", "none": "no"}
FINDINGS = {
    "error": "Errors",
    "typo": "Typos and unstated conventions",
    "implementation": "Notes for implementers",
    "not-reproduced": "Not reproduced",
    "sharper": "Sharper constants",
    "observation": "Observations",
    "extension": "From our extensions",
}
EVIDENCE = {
    "formal": "Coq's kernel accepts a proof",
    "symbolic": "holds for all inputs",
    "certified": "holds on a whole stated region, by interval arithmetic",
    "exact": "holds at chosen instances, with no sampling error",
    "search": "a search for a violation found none",
    "statistical": "a confidence bound lies on the right side",
    "scaling": "a fitted exponent lies within a stated band",
}
ROLES = {
    "statement": "Checks of the statement",
    "condition": "Whether our runs meet the condition under which it is claimed",
    "step": "Checks of the proof's steps",
    "preview": "Small versions, which never stand in for the full-scale verdict",
    "aside": "Other checks, which do not decide the verdict",
}
CAPTIONS = {
    "not_proof": "Numerical evidence is not proof: it covers only the cases tried.",
    "apart": "A proof's steps are judged apart from its statement.",
    "tightness": "Tightness is the largest ratio seen of a quantity to the paper's bound on it; at 1 the bound is"
    " attained.",
    "strength": "A supported claim is proved step by step if every step of its proof is proved or cited, and argued"
    " step by step if some are only argued. Neither is a formal proof: no machine checks that the steps add up to"
    f" the statement. If it was tested only far from its bound, at a tightness below {1 / NEAR}, a wrong constant could"
    " go unseen; and a search can miss a counterexample however near it comes.",
    "formulas": "These stand beside the experiments, but take no experiment to check.",
    "map": "A row for each proof, and a square for each of its steps, in the paper's order.",
    "steps": "The steps come from the paper: one for each displayed derivation, and for each inline one that the"
    " argument needs. A step may use earlier steps and the results that its proof cites. Where the machine checks"
    " another form than the line itself, a reduction says how the line follows. No machine checks that sentence."
    " Each step lists the checks that try it on instances, and what its prover received.",
    "received": "What the prover received",
    "facts": "An argued step may rest on these, and says on which. No step of the paper is among them.",
    "extensions": "Ideas of ours that the paper does not claim, and that never count for it.",
    "graph": "An arrow leads from a result to a proof that uses it; arrows that a longer path implies are left out. A"
    " box has the colour of its own verdict. Its last line is the weakest status among all that it rests on, and its"
    " border is dashed unless that is supported.",
    "constants": "The factor in front of each rate: as we trace it through the proof, as it sufficed on the instances"
    " tried, and the lower bound. Where the paper states only a rate, these are our figures and not its claims.",
}
GROUPS = ("Statements", "Claims in the prose", "Formula checks", "Experiments", "Extensions")
STATEMENTS, PROSE, FORMULAS, EXPERIMENTS, EXTENSIONS = GROUPS


def status_text(status: str) -> str:
    return f"{(SIGNS | STEP_SIGNS)[status]} {spoken(status)}" if status else "–"


def cited_status(status: str) -> str:
    """Every row of that table is cited, so the word would say nothing there."""
    return "tested, not proved" if status == "cited" else status_text(status)


def as_received(goal: Mapping[str, Any]) -> str:
    lines = [*(f"given  {hypothesis}" for hypothesis in goal["given"]), f"show   {goal['conclusion']}"]
    return "\n".join([*lines, *["       (it arrived with nothing left to prove)"] * goal["trivial"]])


def css_class(status: str) -> str:
    return status.replace(" ", "_")


def name_of(claim_id: str) -> str:
    """`Lemma 3` for `lemma-3`. Another id is put into words, for a claim that has no name of its own."""
    if match := re.fullmatch(r"([a-z]+)-((?:[a-z]-)?\d+(?:-\d+)*)", claim_id):
        return f"{match[1].capitalize()} {match[2].replace('-', '.').upper()}"
    return in_words(re.sub(r"^(text|experiment|extension)-", "", claim_id))


def in_words(slug: str) -> str:
    """`Plan meets Lemma 8` for `plan-meets-lemma-8`."""
    numbered = (
        r"\b(algorithm|corollary|definition|fact|figure|lemma|proposition|remark|section|theorem)(?= \d)"
    )
    return re.sub(numbered, lambda word: word[0].capitalize(), slug.replace("-", " ").capitalize())
