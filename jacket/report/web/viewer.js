// Ties the 3-D view, the diagrams and the controls together.
"use strict";

// By kind and name, what the panel can show.
const parts = {
  member: new Map(scene.names.map((name, row) => {
    return [name, { row, points: scene.tips[row], about: scene.about[row], check: scene.checks[row], own: scene.own[row] }];
  })),
  ...Object.fromEntries(Object.entries(scene.parts).map(([kind, some]) => [kind, new Map(Object.entries(some))])),
};
const state = { chosen: null, phase: animation?.start ?? 0, colourings: {}, waiting: false, started: null };
const capital = (word) => word[0].toUpperCase() + word.slice(1);

function describePosition() {
  if (!animation) return ["The model has no load case.", ""];
  if (animation.heading === null) return [`Shown: case ${animation.case}`, ""];
  const shown = `Shown: case ${animation.case}, heading ${animation.heading}°, phase ${animation.phases[state.phase]}°`;
  const held = `The case is solved and checked at phase ${animation.phases[animation.start]}° alone.`;
  const swept = "This heading has the case's greatest horizontal load. A member may govern in another case or heading.";
  return [shown, animation.held ? held : swept];
}

function describePart({ kind, name }, part) {
  byId("chosen").textContent = `${capital(kind)} ${name}`;
  byId("about").textContent = part.about ?? "";
  Object.assign(byId("check"), { textContent: part.check[1], className: `verdict ${part.check[0]}` });
  byId("own").textContent = part.own ?? "";
  byId("forces").hidden = !hasForces(part.row);
}

async function show() {
  const { chosen, phase } = state, part = chosen && parts[chosen.kind].get(chosen.name);
  [byId("position").textContent, byId("position-note").textContent] = describePosition();
  if (part) describePart(chosen, part);
  await Promise.all([
    drawFrame(part?.points ?? [], phase, state.colourings[byId("colour").value]),
    hasForces(part?.row) && drawDiagrams(part.row, phase),
    part && showCalculations(chosen),
  ]);
  byId("viewer").ariaBusy = String(state.waiting);
}

// Drawing waits its turn, since a slider sends events faster than they are drawn.
function change(changes) {
  Object.assign(state, changes);
  byId("viewer").ariaBusy = "true";
  if (state.waiting) return;
  state.waiting = true;
  (state.started ??= start()).then(() => setTimeout(() => {
    state.waiting = false;
    show();
  }));
}

function choose(chosen) {
  if (!chosen || !parts[chosen.kind].has(chosen.name)) return;
  byId("kind").value = chosen.kind;
  if (byId("search").value !== chosen.name) byId("search").value = "";
  change({ chosen });
}

function offerNames() {
  const typed = byId("search").value.toLowerCase(), names = [...parts[byId("kind").value].keys()];
  const some = names.filter((name) => name.toLowerCase().includes(typed)).slice(0, 100);
  byId("names").replaceChildren(...some.map((name) => new Option("", name)));
}

const firstOf = (kind) => {
  if (kind === "member") return { kind, name: scene.names[scene.first] };
  const worse = (a, b) => ((b[1].utilisation ?? -1) > (a[1].utilisation ?? -1) ? b : a);
  return { kind, name: [...parts[kind]].reduce(worse)[0] };
};

function listen() {
  watchPointer((part) => (byId("hovered").textContent = part ? `${capital(part.kind)} ${part.name}` : ""), choose);
  byId("kind").addEventListener("change", (event) => choose(firstOf(event.target.value)));
  byId("search").addEventListener("focus", offerNames);
  byId("search").addEventListener("input", (event) => {
    offerNames();
    choose({ kind: byId("kind").value, name: event.target.value });
  });
  byId("colour").addEventListener("change", () => change({}));
  byId("phase").addEventListener("input", (event) => {
    if (byId("colour").value !== "axial" && state.colourings.stress) byId("colour").value = "stress";
    change({ phase: event.target.valueAsNumber });
  });
  document.addEventListener("click", (event) => {
    if (!event.target.matches("td.member, td.joint, td.pile, td.plate")) return;
    choose({ kind: event.target.className, name: event.target.textContent });
    byId("viewer").closest("section").scrollIntoView();
  });
}

// Plotly and the forces are most of the page's cost, so they wait until the view is wanted.
async function start() {
  const run = (code) => document.head.append(element("script", { textContent: new TextDecoder().decode(code) }));
  await Promise.all([inflate(byId("plotly").textContent).then(run), unpackForces()]);
  state.colourings = colourings();
  for (const [key, { name }] of Object.entries(state.colourings)) byId("colour").append(new Option(name, key));
  byId("colour").parentNode.hidden = !byId("colour").length;
}

function prepare() {
  const kinds = Object.keys(parts).filter((kind) => parts[kind].size), phases = animation?.phases.length ?? 1;
  byId("kind").append(...kinds.map((kind) => new Option(capital(kind), kind)));
  state.chosen = kinds.length ? firstOf(kinds[0]) : null;
  Object.assign(byId("phase"), { max: phases - 1, value: state.phase });
  byId("wave").hidden = phases === 1;
  byId("panel").hidden = !state.chosen;
  listen();
  whenNear(byId("viewer"), () => change({}));
}

prepare();
