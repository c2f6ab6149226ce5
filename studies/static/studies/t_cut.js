// The T-cut as a handle on the chart. It stops at the observed ages; at the last, there is no cut.

import { onKey, setField, view } from "./bench_view.js";

const handle = document.getElementById("t-cut");
const chart = document.querySelector("[data-bench-chart=survivors]");
let ages = [];
let position = 0;

function axis() {
  const { margin, xaxis } = chart.layout;
  const [low, high] = xaxis.range;
  return { low, high, left: margin.l, perYear: (chart.clientWidth - margin.l - margin.r) / (high - low) };
}

function place() {
  const { low, high, left, perYear } = axis();
  const age = ages[position];
  const label = position === ages.length - 1 ? "No T-cut" : `T-cut ${age}`;
  handle.hidden = age < low || age > high;
  // Drawn just after the last point that is kept.
  handle.style.left = `${left + (Math.min(age + 0.5, high) - low) * perYear}px`;
  handle.firstElementChild.textContent = handle.ariaValueText = label;
  [handle.ariaValueMin, handle.ariaValueNow, handle.ariaValueMax] = [ages[0], age, ages.at(-1)];
}

function moveTo(index) {
  const next = Math.min(Math.max(index, 0), ages.length - 1);
  if (next === position || !ages.length) return;
  position = next;
  place();
  view.elements.t_cut_percent.value = "";
  setField("t_cut", position === ages.length - 1 ? "" : ages[position]);
}

chart.addEventListener("bench:drawn", () => {
  if (!ages.length) chart.on("plotly_relayout", place);
  const { ages: observed, cut } = chart.layout.meta;
  ages = observed;
  // The field is ahead of the chart while the handle is still moving.
  const asked = view.elements.t_cut_percent.value ? cut : Number(view.elements.t_cut.value) || Infinity;
  position = Math.max(ages.findLastIndex((age) => age <= asked), 0);
  place();
});
addEventListener("resize", () => ages.length && place());

handle.addEventListener("pointerdown", ({ pointerId }) => handle.setPointerCapture(pointerId));
handle.addEventListener("pointermove", ({ pointerId, clientX }) => {
  if (!handle.hasPointerCapture(pointerId)) return;
  const { low, left, perYear } = axis();
  const age = low + (clientX - chart.getBoundingClientRect().left - left) / perYear;
  moveTo(ages.findLastIndex((observed) => observed <= age));
});
handle.addEventListener("keydown", (event) => {
  const step = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, Home: -Infinity, End: Infinity }[event.key];
  if (!step) return;
  event.preventDefault();
  moveTo(position + step);
});
onKey("[", () => moveTo(position - 1));
onKey("]", () => moveTo(position + 1));
