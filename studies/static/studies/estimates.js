// Ticking several proposals at once, and opening the basis of the account that a link names.

for (const button of document.querySelectorAll("[data-tick]")) {
  button.addEventListener("click", () => {
    const { tick } = button.dataset;
    for (const box of document.querySelectorAll("[name=chosen]")) box.checked = !tick || box.dataset.doubt === tick;
  });
}

document.getElementById(location.hash.slice(1))?.querySelector("details")?.setAttribute("open", "");
