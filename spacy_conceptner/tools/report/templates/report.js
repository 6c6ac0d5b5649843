"use strict";

function sortBy(heading) {
  const numeric = heading.classList.contains("num");
  const before = heading.getAttribute("aria-sort");
  const descending = before ? before === "ascending" : numeric;
  for (const other of heading.parentElement.children) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", descending ? "descending" : "ascending");

  const body = heading.closest("table").tBodies[0];
  const keyed = Array.from(body.rows, (row) => {
    const text = row.cells[heading.cellIndex].textContent.trim();
    return { row, key: numeric ? Number(text.replaceAll(",", "")) : text };
  });
  // A dash is no number, and goes last either way.
  const compare = numeric ? (a, b) => a - b : new Intl.Collator().compare;
  keyed.sort(
    (a, b) =>
      Number.isNaN(a.key) - Number.isNaN(b.key) || (descending ? -1 : 1) * compare(a.key, b.key),
  );
  body.replaceChildren(...keyed.map(({ row }) => row));
}

function filterRules() {
  const words = document.getElementById("query").value.toLowerCase().split(/\s+/);
  const label = document.getElementById("label").value;
  const rows = Array.from(document.getElementById("rule-table").tBodies[0].rows);
  for (const row of rows) {
    const text = `${row.cells[0].textContent} ${row.dataset.label}`.toLowerCase();
    const fits = (!label || row.dataset.label === label) && words.every((w) => text.includes(w));
    row.hidden = !fits;
  }
  const shown = rows.filter((row) => !row.hidden).length.toLocaleString("en");
  document.getElementById("shown").value = `${shown} of ${rows.length.toLocaleString("en")} rules`;
}

for (const button of document.querySelectorAll(".sortable th button")) {
  button.addEventListener("click", () => sortBy(button.parentElement));
}
for (const control of document.querySelectorAll("#query, #label")) {
  control.addEventListener("input", filterRules);
  control.addEventListener("change", filterRules);
}
