// Sorts, searches and pages the tables. It moves and hides rows, and never writes markup.
"use strict";
for (const table of document.querySelectorAll("table[data-page]")) {
  const pageRows = Number(table.dataset.page);
  const body = table.tBodies[0];
  const rows = [...body.rows];
  const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
  const search = element("input", { type: "search", placeholder: "Search", ariaLabel: "Search" });
  const status = element("output");
  const back = element("button", { textContent: "Previous" });
  const next = element("button", { textContent: "Next" });
  const folded = text => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const words = row => [...row.cells].filter(cell => !cell.dataset.n).map(cell => cell.textContent);
  let found = rows;
  let first = 0;

  const show = start => {
    first = start;
    const shown = found.slice(first, first + pageRows);
    shown.forEach(row => (row.hidden = false));
    body.replaceChildren(...shown);
    const [from, to, all] = [first + 1, first + shown.length, found.length].map(n => n.toLocaleString("en"));
    status.textContent = found.length ? `${from}–${to} of ${all}` : "Nothing matches";
    back.disabled = first === 0;
    next.disabled = first + pageRows >= found.length;
  };

  const filter = () => {
    const wanted = folded(search.value.trim());
    found = rows.filter(row => !wanted || (row.searched ??= folded(words(row).join(" "))).includes(wanted));
    show(0);
  };

  const headings = [...table.tHead.rows[0].cells];
  headings.forEach((heading, column) => heading.addEventListener("click", () => {
    const numeric = heading.classList.contains("n");
    const descending = heading.ariaSort ? heading.ariaSort === "ascending" : numeric;
    headings.forEach(other => (other.ariaSort = null));
    heading.ariaSort = descending ? "descending" : "ascending";
    const key = cell => (numeric ? Number(cell.dataset.n) || 0 : cell.textContent);
    const keys = new Map(rows.map(row => [row, key(row.cells[column])]));
    const order = numeric ? (a, b) => a - b : new Intl.Collator("en", { numeric: true }).compare;
    rows.sort((a, b) => (descending ? -1 : 1) * order(keys.get(a), keys.get(b)));
    filter();
  }));

  if (rows.length > pageRows) {
    search.addEventListener("input", filter);
    back.addEventListener("click", () => show(first - pageRows));
    next.addEventListener("click", () => show(first + pageRows));
    const controls = element("div", { className: "controls" });
    controls.append(search, status, back, next);
    table.parentElement.before(controls);
    show(0);
  }
}
