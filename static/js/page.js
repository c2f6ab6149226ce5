// Behaviour that every page has, also in the parts that htmx swaps in.

import { drawChartsIn } from "../exhibits/charts.js";
import { lockFormsForViewers } from "./forms.js";
import { fitTablesIn, makeSortableIn } from "../exhibits/tables.js";

function enhance() {
  drawChartsIn(document);
  makeSortableIn(document);
  fitTablesIn(document);
  lockFormsForViewers();
}

enhance();
document.addEventListener("htmx:afterSettle", enhance);

// Table headings stick just under the frame, whose height depends on the page.
const frame = document.querySelector(".frame");
if (frame) {
  new ResizeObserver(() => document.documentElement.style.setProperty("--frame-height", `${frame.offsetHeight}px`)).observe(frame);
}

// Otherwise a progress bar would stand still with no word of why.
const noAnswer = Object.assign(document.createElement("p"), {
  className: "notice error no-answer",
  role: "alert",
  textContent: "The server is not answering, so this page may be out of date.",
});
document.addEventListener("htmx:afterRequest", ({ detail: { xhr } }) => {
  if (xhr.status > 0 && xhr.status < 500) noAnswer.remove();
  else if (!noAnswer.isConnected) document.querySelector("main").append(noAnswer);
});

document.addEventListener("click", async ({ target }) => {
  if (!target.matches("[data-copy]")) return;
  const text = target.dataset.copy || location.href;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // Browsers give no clipboard to a page served over plain HTTP from another machine.
    prompt("Copy this:", text);
    return;
  }
  target.dataset.label ??= target.textContent;
  target.textContent = "Copied";
  setTimeout(() => (target.textContent = target.dataset.label), 3000);
});
