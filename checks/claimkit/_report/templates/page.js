const form = document.querySelector("form");

function filter() {
  const { verdict, evidence, words } = Object.fromEntries(new FormData(form));
  let shown = 0;
  for (const group of document.querySelectorAll("#all_claims .group")) {
    const rows = [...group.querySelectorAll("[data-verdict]")];
    for (const row of rows) {
      row.hidden = !(
        (!verdict || [row.dataset.verdict, row.dataset.proof].includes(verdict)) &&
        (!evidence || row.dataset.evidence.split(" ").includes(evidence)) &&
        row.textContent.toLowerCase().includes(words.trim().toLowerCase())
      );
      shown += !row.hidden;
    }
    group.hidden = rows.every((row) => row.hidden);
    if (verdict || evidence || words) group.querySelector("details")?.setAttribute("open", "");
  }
  form.querySelector("output").value = `${shown} shown`;
}

function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  for (let element = target; element; element = element.parentElement) {
    if (element.tagName === "DETAILS") element.open = true;
  }
  target?.scrollIntoView();
}

form.hidden = false;
form.addEventListener("input", filter);
form.addEventListener("change", filter);
form.addEventListener("submit", (event) => event.preventDefault());
addEventListener("hashchange", () => reveal(location.hash));
// A second click on the same link changes no hash.
addEventListener("click", (event) => {
  const hash = event.target.closest("a")?.getAttribute("href");
  if (hash === location.hash) reveal(hash);
});
for (const button of document.querySelectorAll("button")) {
  button.hidden = false;
  button.addEventListener("click", () => {
    const all = [...button.closest("details").querySelectorAll("details")];
    const open = all.some((details) => !details.open);
    for (const details of all) details.open = open;
  });
}
// Paper cannot be clicked.
let openedToPrint = [];
addEventListener("beforeprint", () => {
  openedToPrint = [...document.querySelectorAll("details:not([open])")];
  for (const details of openedToPrint) details.open = true;
});
addEventListener("afterprint", () => {
  for (const details of openedToPrint) details.open = false;
});
filter();
reveal(location.hash);
