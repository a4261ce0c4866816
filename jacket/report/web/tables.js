// Sorting, searching and paging. What is printed is left as it is, whatever is done on the screen.
"use strict";

const SEARCH_FROM_ROWS = 12, PAGE = 100;
const collator = new Intl.Collator("en", { numeric: true });

function element(tag, properties = {}, children = []) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const ENTITIES = { "&lt;": "<", "&gt;": ">", "&#34;": '"', "&#39;": "'", "&amp;": "&" };

// A row is the HTML of its cells, in which page.py has escaped every "<" of the user's.
const textsOf = (html) => html.split(/<\/?td[^>]*>/).slice(1).map((text) => text.replace(/&[#\w]+;/g, (e) => ENTITIES[e] ?? e).trim());

async function rowsOf(listing) {
  const packed = listing.querySelector("script");
  const found = packed ? await unpackJson(packed.textContent)
    : [...listing.querySelector("tbody").rows].map((row) => row.innerHTML.replaceAll("</td>", ""));
  return found.map((html) => ({ html, texts: textsOf(html) }));
}

function makeLive(listing) {
  const table = listing.querySelector("table"), isPaged = Boolean(listing.querySelector("script"));
  const box = element("input", { type: "search", placeholder: "search", ariaLabel: "Search this table" });
  const count = element("output", { className: "aside", textContent: `${listing.dataset.rows} rows` });
  const [back, on] = ["Previous", "Next"].map((textContent) => element("button", { textContent, hidden: !isPaged }));
  const body = element("tbody", { className: "screen" });
  let loading = null, first = 0;

  // The rows are changed by `act`, and then drawn in a body of their own.
  async function update(act) {
    listing.ariaBusy = "true";
    const rows = await (loading ??= rowsOf(listing)), wanted = box.value.trim().toLowerCase();
    act(rows);
    const found = rows.filter((row) => row.texts.some((text) => text.toLowerCase().includes(wanted)));
    const shown = isPaged ? found.slice(first, first + PAGE) : found;
    body.innerHTML = shown.map((row) => `<tr>${row.html}`).join("");
    table.tBodies[0].className = "paper";
    table.append(body);
    const range = isPaged && found.length ? `${first + 1} to ${first + shown.length} of ` : "";
    count.textContent = `${range}${found.length} rows${wanted ? `, out of ${rows.length}` : ""}`;
    [back.disabled, on.disabled] = [first === 0, first + PAGE >= found.length];
    listing.ariaBusy = "false";
  }

  const sortBy = (header) => update((rows) => {
    const sign = header.ariaSort === "ascending" ? -1 : 1, column = header.cellIndex;
    const compare = header.classList.contains("text") ? collator.compare : (a, b) => a - b;
    rows.sort(({ texts: { [column]: a } }, { texts: { [column]: b } }) => (a === "-") - (b === "-") || sign * compare(a, b));
    for (const other of header.parentNode.cells) other.ariaSort = null;
    header.ariaSort = sign > 0 ? "ascending" : "descending";
    first = 0;
  });

  box.addEventListener("input", () => update(() => (first = 0)));
  back.addEventListener("click", () => update(() => (first -= PAGE)));
  on.addEventListener("click", () => update(() => (first += PAGE)));
  if (listing.dataset.rows >= SEARCH_FROM_ROWS) listing.querySelector("h3").after(element("div", { className: "screen tools" }, [box, back, on, count]));
  for (const header of table.querySelectorAll("th")) {
    header.tabIndex = 0;
    header.addEventListener("click", () => sortBy(header));
    header.addEventListener("keydown", (event) => event.key === "Enter" && sortBy(header));
  }
  if (isPaged) whenNear(listing, () => update(() => {}));
}

document.querySelectorAll(".listing").forEach(makeLive);
