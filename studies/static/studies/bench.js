// Choosing a workbench's candidate: by keyboard, slider or ranking; pinning it; selecting it.

import { bench, onKey, setField, start, view } from "./bench_view.js";

const [type, typeSlider, life, lifeSlider, pinButton, selectForm] = [
  "type", "type-slider", "life", "life-slider", "pin", "select",
].map((name) => document.getElementById(`bench-${name}`));
const USUAL_LIFE = 40;

const candidate = () => view.elements.curve.value;
const pins = () => view.elements.pins.value.split(";").filter(Boolean);
const ranked = () => [...bench.querySelectorAll("#bench-ranking tr[data-curve]")];
const split = (name) => name.match(/^([\d.]+)-(.+)$/).slice(1);
const rankOfType = () => ranked().findIndex((row) => split(row.dataset.curve)[1] === type.value);
const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

function showCandidate(years, typeName) {
  if (![...type.options].some((option) => option.value === typeName)) type.add(new Option(typeName));
  type.value = typeName;
  typeSlider.max = type.length - 1;
  typeSlider.value = type.selectedIndex;
  typeSlider.ariaValueText = typeName;
  if (Number(life.value) !== Number(years)) life.value = years;
  if (Number(years) > lifeSlider.max) lifeSlider.max = Math.ceil(years / 100) * 100;
  lifeSlider.value = years;
  view.elements.curve.value = `${years}-${typeName}`;
}

function showMarks() {
  const rank = candidate() ? rankOfType() : -1;
  ranked().forEach((row, index) => row.classList.toggle("highlight", index === rank));
  pinButton.ariaPressed = String(pins().includes(candidate()));
  pinButton.disabled = !candidate();
  const button = selectForm.querySelector("button");
  button.textContent = `Select ${candidate()}`;
  button.disabled = !candidate() || document.body.matches(".bench-stale");
  markOldReason();
}

// The reason is filed, so one left over from another curve must not slip through unnoticed.
function markOldReason() {
  const note = document.getElementById("bench-old-reason");
  const { writtenFor, reason } = note.dataset;
  const typed = selectForm.elements.reason.value;
  const [opening] = reason.split(/(?<=\.)\s/);
  const isKept = typed === reason || (opening.includes(writtenFor) && typed.startsWith(opening));
  note.hidden = !(writtenFor && reason && isKept && candidate()) || writtenFor === candidate();
}

function choose(years, typeName) {
  showCandidate(Number(clamp(Number(years) || USUAL_LIFE, 0.1, 1000).toFixed(6)), typeName);
  showMarks();
  setField("curve", candidate());
}

function stepLife(direction, { shiftKey }) {
  const steps = shiftKey ? 10 : 1;
  const now = Number(((Number(life.value) || USUAL_LIFE) * steps).toFixed(6));
  const next = direction > 0 ? Math.floor(now) + 1 : Math.ceil(now) - 1;
  choose(Math.max(next, 1) / steps, type.value);
}

function chooseType(index) {
  choose(life.value, type.options[clamp(index, 0, type.length - 1)].value);
}

function chooseRank(index) {
  const row = ranked()[clamp(index, 0, ranked().length - 1)];
  if (!row) return;
  choose(...split(row.dataset.curve));
  const list = row.closest(".table-scroll");
  list.scrollTop = row.offsetTop - list.clientHeight / 2;
}

// When all the pins are in use, the oldest makes room.
function togglePin(name) {
  if (!name) return;
  const others = pins().filter((pinned) => pinned !== name);
  const kept = others.length < pins().length ? others : [...others, name];
  setField("pins", kept.slice(-view.elements.pins.dataset.most).join(";"));
  showMarks();
}

bench.addEventListener("bench:answered", ({ detail }) => {
  if (detail.isLatest && !detail.error) {
    view.elements.pins.value = detail.pins.join(";");
    const isTyping = document.activeElement === view.elements.curve && view.elements.curve.dataset.typing;
    if (detail.candidate && !isTyping) showCandidate(detail.candidate.life, detail.candidate.type);
  }
  showMarks();
});
view.elements.curve.addEventListener("input", ({ target }) => (target.dataset.typing = "true"));
view.elements.curve.addEventListener("change", ({ target }) => delete target.dataset.typing);

type.addEventListener("change", () => chooseType(type.selectedIndex));
typeSlider.addEventListener("input", () => chooseType(typeSlider.value));
life.addEventListener("change", () => choose(life.value, type.value));
lifeSlider.addEventListener("input", () => choose(lifeSlider.value, type.value));
pinButton.addEventListener("click", () => togglePin(candidate()));
bench.addEventListener("click", ({ target }) => {
  const { curve, pin } = target.closest("[data-curve], [data-pin]")?.dataset ?? {};
  if (curve) choose(...split(curve));
  if (pin) togglePin(pin);
});

onKey("ArrowRight", (event) => stepLife(1, event));
onKey("ArrowLeft", (event) => stepLife(-1, event));
onKey("ArrowUp", () => chooseType(type.selectedIndex + 1));
onKey("ArrowDown", () => chooseType(type.selectedIndex - 1));
onKey("j", () => chooseRank(candidate() ? rankOfType() + 1 : 0));
onKey("k", () => chooseRank(rankOfType() - 1));
onKey("b", () => rankOfType() >= 0 && chooseRank(rankOfType()));
onKey("p", () => togglePin(candidate()));
onKey("s", () => selectForm.elements.reason.focus());
for (const toggle of bench.querySelectorAll("[data-key]")) onKey(toggle.dataset.key, () => toggle.click());

// Enter or Escape in a field hands the keys back to the chart.
bench.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (key === "Enter" && event.ctrlKey && target.form === selectForm) selectForm.querySelector("button").click();
  if (key === "Escape" || (key === "Enter" && target.matches("input"))) {
    event.preventDefault();
    bench.focus({ preventScroll: true });
  }
});
// plotly keeps a click on a chart from moving the focus.
bench.addEventListener("pointerdown", ({ target }) => {
  if (target.closest(".chart")) bench.focus({ preventScroll: true });
});

// A finished run reloads the page, which must not cost a reason that is half written.
const { reason, revision } = selectForm.elements;
const reasonKey = `reason ${location.pathname} ${revision.value}`;
reason.value = sessionStorage.getItem(reasonKey) ?? reason.value;
reason.addEventListener("input", () => sessionStorage.setItem(reasonKey, reason.value));
reason.addEventListener("input", markOldReason);

const menu = document.querySelector(".bench-menu");
document.addEventListener("pointerdown", ({ target }) => (menu.open &&= menu.contains(target)));
menu.addEventListener("keydown", ({ key }) => (menu.open &&= key !== "Escape"));

typeSlider.max = type.length - 1;
typeSlider.value = type.selectedIndex;
bench.focus({ preventScroll: true });
start();
