"""The signs, names and captions that all formats share."""

import re

# Each status has a sign of its own, so that colour is never the only signal.
SIGNS = {
    "supported": "✓",
    "refuted": "✗",
    "faulty_step": "△",
    "inconclusive": "?",
    "vacuous": "∅",
    "error": "!",
    "not_run": "○",
    "not_covered": "○",
}
STEP_SIGNS = {"proved": "●", "bounded": "◐", "sampled": "◌", "cited": "❝", "unchecked": "○", "faulty": "✗"}
STEP_STATUSES = {
    "proved": "a machine checked it for all inputs, in every dimension and for every number of steps, given the"
    " textbook facts that it names",
    "bounded": "the same, up to a stated size or on a part of its domain",
    "sampled": "exact, searched or statistical cases only",
    "cited": "the paper takes it from elsewhere; it is tested as it is used",
    "unchecked": "no check covers it, or none ran and passed",
    "faulty": "it does not follow",
}
EVIDENCE = {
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
    "not_proof": "Numerical evidence is not proof: only symbolic and certified checks cover more than the cases tried.",
    "claims": "The verdict comes from checks of the statement itself. The proof is judged apart, by its steps: a faulty"
    " step does not refute its theorem. Tightness is the largest left side / bound seen; near 1, the bound is"
    " attained.",
    "steps": "The steps come from the paper: one for each displayed derivation, and for each inline one that the"
    " argument needs. A step may use earlier steps and the results that its proof cites. Where the machine checks"
    " another form than the line itself, a reduction says how the line follows. That sentence is not checked by"
    " machine, but tested on instances.",
    "facts": "A proved step may rest on these, and says on which. No step of the paper is among them.",
    "extensions": "Ideas of ours that the paper does not claim. They never count toward its score.",
    "graph": "An arrow leads from a result to a proof that uses it; arrows that a longer path implies are left out. A"
    " box has the colour of its own verdict. Its last line is the weakest status among all that it rests on, and its"
    " border is dashed unless that is supported.",
    "constants": "The factor in front of each rate: as the proof gives it, as it sufficed on the instances tried, and"
    " the lower bound.",
}
GROUPS = ("Statements", "Claims in the prose", "Experiments", "Extensions")
STATEMENTS, PROSE, EXPERIMENTS, EXTENSIONS = GROUPS


def status_text(status: str) -> str:
    return f"{(SIGNS | STEP_SIGNS)[status]} {status.replace('_', ' ')}" if status else "–"


def name_of(claim_id: str) -> str:
    """`Lemma 3` for `lemma-3`; an id that is not of that form stands as it is."""
    match = re.fullmatch(r"([a-z]+)-((?:[a-z]-)?\d+(?:-\d+)*)", claim_id)
    return f"{match[1].capitalize()} {match[2].replace('-', '.').upper()}" if match else claim_id
