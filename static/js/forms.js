// What every form does: it is sent once, shows its refusal, and does not lose what was typed.

const SECONDS_BUSY = 15;
const POSTED = 'main form[method="post"]';

export function lockFormsForViewers() {
  for (const form of document.querySelectorAll(`.read-only ${POSTED}:not(.for-anyone)`)) {
    for (const field of form.querySelectorAll("input, select, textarea")) field.disabled = true;
  }
}

// A refused form may lie below the fold, where its page would look as if all had been saved.
document.querySelector('main [aria-invalid="true"]')?.focus({ preventScroll: true });
document.querySelector('main .errorlist, main form [role="alert"]:not([hidden])')?.scrollIntoView({ block: "center" });

document.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  const question = submitter?.dataset.confirm;
  if (form.ariaBusy || (question && !confirm(question))) event.preventDefault();
  if (event.defaultPrevented || form.getAttribute("method") !== "post") return;
  form.ariaBusy = "true";
  // A download, or a request that was stopped, leaves the page as it is.
  setTimeout(() => (form.ariaBusy = null), 1000 * SECONDS_BUSY);
});

addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("form[aria-busy]")) form.ariaBusy = null;
});

// `data-kept` marks a text that its page keeps by other means.
addEventListener("beforeunload", (event) => {
  const texts = document.querySelectorAll(`${POSTED}:not([aria-busy]) textarea:not([data-kept])`);
  if ([...texts].some((text) => text.value !== text.defaultValue)) event.preventDefault();
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-navigate]")) location.assign(target.value);
  if (target.matches("[data-submit]")) target.form.requestSubmit();
});
