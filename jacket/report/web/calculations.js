// The hand calculations of the chosen part, laid out as tables/workings.py does. Every value comes from the check.
"use strict";

const SPELT = { "|(": "|", ")|": "|", ",": ", ", "×": " × ", "+": " + ", "/": " / " }, POWERS = ["²", "³", "^"];
let calculations = null;

async function unpackCalculations() {
  const [index, numbers] = await Promise.all([
    unpackJson(byId("calculation-index").textContent), inflate(byId("calculation-numbers").textContent),
  ]);
  for (const kind in index.parts) index.parts[kind] = new Map(index.parts[kind]);
  return { ...index, numbers: new Float64Array(numbers) };
}

function stepNumber(value, [size], digits) {
  const text = figure(value / size, value / size, digits);
  return text.includes(".") && !text.includes("e") ? text.replace(/\.?0*$/, "") : text;
}

function withNumbers({ pieces, known }, lines, values) {
  const shown = new Map(known.map(([symbol, i]) => [symbol, `${stepNumber(values[i], lines[i].unit, 4)} ${lines[i].unit[1]}`.trim()]));
  if (!pieces.length) return [...shown].map(([symbol, text]) => `${symbol} = ${text}`).join(", ");
  return pieces.map((piece, i) => {
    const before = pieces[i - 1] ?? "(", isRaised = POWERS.includes(pieces[i + 1]), opens = ["(", "|(", ","].includes(before);
    const text = shown.get(piece);
    if (text === undefined) return SPELT[piece] ?? (piece === "-" && !opens ? " - " : piece);
    const bracketed = (text.includes(" ") && (isRaised || before === "√")) || (text.startsWith("-") && (!opens || isRaised));
    return bracketed ? `(${text})` : text;
  }).join("");
}

// The steps in order, then the checks that apply, with the one that governs marked.
function workingRows({ forms, numbers, gone }, [, form, start, ...named]) {
  const { lines, checks } = forms[form], values = numbers.subarray(start), rows = [], results = new Map();
  lines.forEach((line, i) => {
    const worked = [line.formula, withNumbers(line, lines, values)];
    if (checks.includes(line.key)) results.set(line.key, worked);
    else rows.push([line.key ?? named.shift(), stepNumber(values[i], line.unit, 5), line.unit[1], ...worked]);
  });
  const found = [...values.subarray(lines.length, lines.length + checks.length)], highest = Math.max(0, ...found);
  const governs = found.findIndex((value) => value >= highest * (1 - 1e-9));
  checks.forEach((clause, i) => {
    const [formula, worked] = results.get(clause) ?? ["", ""];
    rows.push([
      i === governs ? "governs" : "utilisation", fixed(found[i], 4), "", formula ? `${clause}: ${formula}` : clause,
      found[i] >= gone ? "its capacity is gone, which is shown as 100 or more" : worked,
    ]);
  });
  return { rows, highest };
}

function workingTable(rows) {
  const row = (tag, texts) => element("tr", { className: texts[0] === "governs" ? "governs" : "" },
    texts.map((textContent, i) => element(tag, { textContent, className: i === 1 ? "" : "text" })));
  return element("table", {}, [row("th", ["", "value", "unit", "from", "with numbers"]), ...rows.map((texts) => row("td", texts))]);
}

// Of several, the one with the highest utilisation is unfolded.
async function showCalculations(chosen) {
  const place = byId("working");
  if (!byId("calculation-index") || place.chosen === chosen) return;
  place.chosen = chosen;
  const all = await (calculations ??= unpackCalculations()), own = all.parts[chosen.kind]?.get(chosen.name) ?? [];
  const worked = own.map((one) => workingRows(all, one));
  const ranks = worked.map(({ highest }, i) => (highest <= 1 && own[i][0].includes(": minimum strength") ? 0 : highest));
  const folds = worked.map(({ rows }, i) => element("details", { open: i === ranks.indexOf(Math.max(...ranks)) }, [
    element("summary", { textContent: own[i][0] }), workingTable(rows),
  ]));
  place.replaceChildren(...(folds.length ? [element("h3", { textContent: "Hand calculation" }), ...folds] : []));
}
