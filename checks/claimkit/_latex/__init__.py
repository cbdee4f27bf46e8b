"""Reading a paper's LaTeX source: what it states, and what each proof displays and uses. Start at `outline`.

Words that these modules share:

- display: a formula set on lines of its own;
- running text: whatever is in no statement and no proof;
- passage: a section or paragraph that serves as a proof, with no `proof` environment;
- `rest`: the tokens still to be read. A function that consumes some removes them from it.
"""
