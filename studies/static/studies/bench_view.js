// The view of a workbench: the fields of the form #view, mirrored in the address.
// A change asks the server for the panels and charts that follow from it.

import { drawChart } from "../exhibits/charts.js";

export const bench = document.getElementById("bench");
export const view = document.getElementById("view");

const fields = () => [...view.elements].filter((field) => field.name);
const isSet = (field) =>
  field.type === "checkbox" ? field.checked : field.value && field.value !== field.dataset.default;

let wanted = null; // "all", "candidate" or null: what has changed since the last request left
let busy = false;
let failed = false;

// Never empty, since an address with no view means the view of the selection.
function query() {
  const sent = fields().filter((field) => isSet(field) || field.name === "curve");
  return new URLSearchParams(sent.map((field) => [field.name, field.value]));
}

export function setField(name, value) {
  view.elements[name].value = value;
  changed(view.elements[name]);
}

function changed(field) {
  wanted = "candidate" in field.dataset && wanted !== "all" && !failed ? "candidate" : "all";
  bench.ariaBusy = "true";
  if (!busy) catchUp();
}

// One request at a time: steps made meanwhile are merged into the next.
async function catchUp() {
  busy = true;
  try {
    while (wanted) {
      const scope = wanted;
      wanted = null;
      await show(await request(scope));
    }
  } finally {
    busy = false;
    bench.ariaBusy = "false";
  }
}

async function request(scope) {
  try {
    const response = await fetch(`?${query()}`, { headers: { "Bench-Update": scope }, cache: "no-store" });
    return await response.json();
  } catch {
    return { error: "The server did not answer, or you have been signed out. Reload the page." };
  }
}

async function show(drawn) {
  failed = Boolean(drawn.error);
  // After a failure the panels are of an older view, so the next answer must renew them all.
  if (failed && wanted) wanted = "all";
  const error = document.getElementById("bench-error");
  error.textContent = drawn.error ?? "";
  error.hidden = !failed;
  document.body.classList.toggle("bench-stale", failed);

  for (const [name, html] of Object.entries(drawn.panels ?? {})) {
    replacePanel(document.querySelector(`[data-panel="${name}"]`), html);
  }
  bench.dispatchEvent(new CustomEvent("bench:answered", { detail: { ...drawn, isLatest: !wanted } }));
  // Browsers limit how often the address may change, so it follows the answers and not each step.
  if (!wanted) history.replaceState(null, "", `?${query()}`);
  await Promise.all(
    Object.entries(drawn.charts ?? {}).map(async ([name, figure]) => {
      const chart = document.querySelector(`[data-bench-chart="${name}"]`);
      await drawChart(chart, figure, { displayModeBar: false });
      // Its height follows the window's, and it is not drawn again for the printer.
      chart.style.setProperty("--drawn-height", `${chart.offsetHeight}px`);
      chart.dispatchEvent(new Event("bench:drawn"));
    }),
  );
}

function replacePanel(panel, html) {
  const hadFocus = panel.contains(document.activeElement);
  panel.innerHTML = html;
  if (hadFocus) bench.focus({ preventScroll: true });
  document.dispatchEvent(new Event("htmx:afterSettle"));
}

function addViewTo(element, attribute) {
  const url = new URL(element.getAttribute(attribute) ?? "", location.href);
  const year = url.searchParams.get("year");
  url.search = query();
  if (year) url.searchParams.set("year", year);
  element.setAttribute(attribute, url);
}

export async function start() {
  document.addEventListener("change", ({ target }) => {
    // A band with only one end typed is not sent until the other end is typed too.
    const band = [...(target.closest(".band")?.elements ?? [])];
    const halfTyped = band.some((end) => end.value) && band.some((end) => !end.value && end !== target);
    if (target.form === view && !halfTyped) changed(target);
  });
  view.addEventListener("submit", (event) => event.preventDefault());
  for (const element of document.querySelectorAll("[data-with-view]")) {
    if (element.matches("form")) element.addEventListener("submit", () => addViewTo(element, "action"));
    else element.addEventListener("click", () => addViewTo(element, "href"));
  }
  for (const button of bench.querySelectorAll("button[aria-controls]")) {
    const more = document.getElementById(button.getAttribute("aria-controls"));
    const open = (isOpen) => ([more.hidden, button.ariaExpanded] = [!isOpen, String(isOpen)]);
    open(fields().some((field) => more.contains(field) && isSet(field)));
    button.addEventListener("click", () => open(more.hidden));
  }

  busy = true;
  await show(JSON.parse(document.getElementById("drawn").textContent));
  await catchUp();
}

// Runs `action` for a key pressed in the workbench, unless a field there has its own use for it.
export function onKey(key, action) {
  bench.addEventListener("keydown", (event) => {
    const isTaken = event.target.matches("textarea, select, input:not([type=checkbox], [type=range])");
    const isSliderKey = key.startsWith("Arrow") && event.target.matches("[type=range], [role=slider]");
    const isChord = (event.ctrlKey || event.altKey || event.metaKey) && !event.getModifierState("AltGraph");
    if (event.key.toLowerCase() !== key.toLowerCase() || isTaken || isSliderKey || isChord) return;
    event.preventDefault();
    action(event);
  });
}
