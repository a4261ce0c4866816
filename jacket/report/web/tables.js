// Sorting and searching. The tables are whole without this script.
"use strict";

const SEARCH_FROM_ROWS = 12;
const collator = new Intl.Collator("en", { numeric: true });

function element(tag, properties = {}, children = []) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function sortBy(header) {
  const body = header.closest("table").tBodies[0];
  const sign = header.ariaSort === "ascending" ? -1 : 1;
  const compare = header.classList.contains("text") ? collator.compare : (a, b) => a - b;
  const keyed = [...body.rows].map((row) => [row.cells[header.cellIndex].textContent.trim(), row]);
  keyed.sort(([a], [b]) => (a === "-") - (b === "-") || sign * compare(a, b)); // blanks stay last
  body.replaceChildren();
  for (const [, row] of keyed) body.append(row);
  for (const other of header.parentNode.cells) other.ariaSort = null;
  header.ariaSort = sign > 0 ? "ascending" : "descending";
}

function addSearch(listing, rows) {
  const box = element("input", { type: "search", placeholder: "search", ariaLabel: "Search this table" });
  const count = element("output", { className: "aside", textContent: `${rows.length} rows` });
  box.addEventListener("input", () => {
    const wanted = box.value.trim().toLowerCase();
    const holds = (cell) => cell.textContent.toLowerCase().includes(wanted);
    const hidden = rows.filter((row) => row.classList.toggle("filtered", ![...row.cells].some(holds)));
    count.textContent = `${rows.length - hidden.length} of ${rows.length} rows`;
  });
  listing.querySelector("h3").after(box, count);
}

for (const listing of document.querySelectorAll(".listing")) {
  const rows = [...listing.querySelector("tbody").rows];
  if (rows.length >= SEARCH_FROM_ROWS) addSearch(listing, rows);
  for (const header of listing.querySelectorAll("th")) {
    header.tabIndex = 0;
    header.addEventListener("click", () => sortBy(header));
    header.addEventListener("keydown", (event) => event.key === "Enter" && sortBy(header));
  }
}
