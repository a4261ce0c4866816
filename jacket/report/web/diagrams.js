// One member's force diagrams, and their peaks as a table.
"use strict";

const BLUE = "#1f5fa8", ORANGE = "#d9731a";
const PANELS = [["Axial N", 0], ["Torsion T", 3], ["Shear Vy", 1], ["Shear Vz", 2], ["Moment Mz", 5], ["Moment My", 4]];
const titleOf = (name, force) => `${name} [${force < 3 ? scene.units.force : scene.units.moment}]`;

function memberCurves(member, phase, force) {
  const [least, greatest, own, now] = [LEAST, GREATEST, OWN, FIRST_PHASE + phase].map((c) => curveOf(member, c, force));
  const size = Math.abs(largest([...least, ...greatest, ...now]));
  return { least, greatest, own: scene.own[member] ? own : null, now, size };
}

function panelTraces(x, curves, i) {
  const common = { x, xaxis: `x${i + 1}`, yaxis: `y${i + 1}`, mode: "lines", showlegend: i === 0, hoverinfo: "x+y" };
  const band = { ...common, line: { width: 0, color: "#6b7280" } };
  const own = { ...common, y: curves.own, name: "where it governs", line: { color: ORANGE, width: 1.5, dash: "dash" } };
  return [
    { ...band, y: curves.least, showlegend: false },
    { ...band, y: curves.greatest, name: "all design cases", fill: "tonexty", fillcolor: "rgba(107,114,128,0.2)" },
    ...(curves.own ? [own] : []),
    { ...common, y: curves.now, name: "as shown in 3-D", line: { color: BLUE, width: 2 } },
  ];
}

function peakLabel(x, curves, i) {
  const peak = largest(curves.now), at = x[Math.max(0, curves.now.indexOf(peak))];
  return {
    x: at, y: peak, xref: `x${i + 1}`, yref: `y${i + 1}`, text: forceText(peak, curves.size), showarrow: false,
    xanchor: at < x.at(-1) / 2 ? "left" : "right", yanchor: peak < 0 ? "bottom" : "top",
    font: { color: BLUE }, bgcolor: "rgba(255,255,255,0.75)",
  };
}

function drawDiagrams(member, phase) {
  const x = positionsOf(member), [from, to] = scene.ends[member];
  const all = PANELS.map(([, force]) => memberCurves(member, phase, force));
  const layout = {
    grid: { rows: 3, columns: 2, pattern: "independent", xgap: 0.17, ygap: 0.33 },
    margin: { l: 45, r: 8, t: 50, b: 40 }, font: { size: 10 }, dragmode: false, annotations: [],
    legend: { orientation: "h", x: 0, y: 1.06, yanchor: "bottom", traceorder: "reversed", itemclick: false },
  };
  PANELS.forEach(([name, force], i) => {
    const suffix = i ? i + 1 : "", along = plainLabel(`from ${from} to ${to} [${scene.units.length}]`);
    layout[`xaxis${suffix}`] = { range: [x[0], x.at(-1)], zeroline: false, title: { text: i < 4 ? "" : along } };
    layout[`yaxis${suffix}`] = { rangemode: "tozero", tickformat: "~g", nticks: 5, automargin: true };
    layout.annotations.push(peakLabel(x, all[i], i), {
      text: `<b>${plainLabel(titleOf(name, force))}</b>`, showarrow: false, x: 0, y: 1, xanchor: "left",
      yanchor: "bottom", xref: `x${suffix} domain`, yref: `y${suffix} domain`,
    });
  });
  fillPeaks(all);
  const traces = all.flatMap((curves, i) => panelTraces(x, curves, i));
  return Plotly.react("diagrams", traces, layout, { displayModeBar: false, responsive: true });
}

function fillPeaks(all) {
  const row = (tag, texts) =>
    element("tr", {}, texts.map((textContent, i) => element(tag, { textContent, className: i ? "" : "text" })));
  const rows = PANELS.map(([name, force], i) => {
    const { now, own, least, greatest, size } = all[i];
    const values = [largest(now), own && largest(own), Math.min(...least), Math.max(...greatest)];
    return row("td", [titleOf(name, force), ...values.map((value) => (value === null ? "-" : forceText(value, size)))]);
  });
  byId("peaks").replaceChildren(row("th", ["peak", "as shown", "where it governs", "least", "greatest"]), ...rows);
}
