// Behaviour that every page has, also in the parts that htmx swaps in.

import { drawChartsIn } from "./charts.js";
import { makeSortableIn } from "./tables.js";

function enhance() {
  drawChartsIn(document);
  makeSortableIn(document);
  for (const form of document.querySelectorAll('.read-only main form[method="post"]:not(.for-anyone)')) {
    for (const field of form.querySelectorAll("input, select, textarea")) field.disabled = true;
  }
}

enhance();
document.addEventListener("htmx:afterSettle", enhance);

// A refused form may lie below the fold, where its page would look as if all had been saved.
document.querySelector('main [aria-invalid="true"]')?.focus({ preventScroll: true });
document.querySelector('main .errorlist, main form [role="alert"]:not([hidden])')?.scrollIntoView({ block: "center" });

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-navigate]")) location.assign(target.value);
  if (target.matches("[data-submit]")) target.form.requestSubmit();
});

document.addEventListener("click", async ({ target }) => {
  if (!target.matches("[data-copy]")) return;
  await navigator.clipboard.writeText(target.dataset.copy || location.href);
  target.textContent = "Copied";
});
