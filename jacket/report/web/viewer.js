// Ties the 3-D view, the diagrams and the controls together.
"use strict";

const state = { member: scene.first, phase: animation?.start ?? 0, colourings: {}, waiting: false };

function describePosition() {
  if (!animation) return ["The model has no load case.", ""];
  if (animation.heading === null) return [`Shown: case ${animation.case}`, ""];
  const shown = `Shown: case ${animation.case}, heading ${animation.heading}°, phase ${animation.phases[state.phase]}°`;
  const held = `The case is solved and checked at phase ${animation.phases[animation.start]}° alone.`;
  const swept = "This heading has the case's greatest horizontal load. A member may govern in another case or heading.";
  return [shown, animation.held ? held : swept];
}

function describeMember(member) {
  const [style, check] = scene.checks[member];
  byId("chosen").textContent = `Member ${scene.names[member]}`;
  byId("about").textContent = scene.about[member];
  Object.assign(byId("check"), { textContent: check, className: `verdict ${style}` });
  byId("own").textContent = scene.own[member] ?? "";
  byId("forces").hidden = !hasForces(member);
}

async function show() {
  const { member, phase } = state;
  [byId("position").textContent, byId("position-note").textContent] = describePosition();
  if (member !== null) describeMember(member);
  const diagrams = hasForces(member) && drawDiagrams(member, phase);
  await Promise.all([diagrams, updateFrame(member, phase, state.colourings[byId("colour").value])]);
  byId("viewer").ariaBusy = String(state.waiting);
}

// Drawing waits its turn, since a slider sends events faster than they are drawn.
function change(changes) {
  Object.assign(state, changes);
  byId("viewer").ariaBusy = "true";
  if (state.waiting) return;
  state.waiting = true;
  setTimeout(() => {
    state.waiting = false;
    show();
  });
}

function choose(member) {
  if (member >= 0 && member !== state.member) change({ member });
}

function listen() {
  watchPointer((member) => (byId("hovered").textContent = scene.names[member] ?? ""), choose);
  byId("search").addEventListener("input", (event) => choose(scene.names.indexOf(event.target.value)));
  byId("colour").addEventListener("change", () => change({}));
  byId("phase").addEventListener("input", (event) => {
    if (byId("colour").value !== "axial" && state.colourings.stress) byId("colour").value = "stress";
    change({ phase: event.target.valueAsNumber });
  });
  document.addEventListener("click", (event) => {
    if (!event.target.matches("td.member")) return;
    choose(scene.names.indexOf(event.target.textContent));
    byId("viewer").closest("section").scrollIntoView();
  });
}

async function start() {
  await unpackForces();
  state.colourings = colourings();
  for (const [key, { name }] of Object.entries(state.colourings)) byId("colour").append(new Option(name, key));
  for (const name of scene.names) byId("names").append(new Option("", name));
  const phases = animation?.phases.length ?? 1;
  Object.assign(byId("phase"), { max: phases - 1, value: state.phase });
  byId("wave").hidden = phases === 1;
  byId("panel").hidden = state.member === null;
  byId("colour").parentNode.hidden = !byId("colour").length;
  await drawFrame();
  listen();
  change({});
}

start();
