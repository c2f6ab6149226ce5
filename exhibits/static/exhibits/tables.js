// Sorting a table by a heading, and deciding whether it scrolls with the page or inside its card.

const FIXED_ROWS = ".heading, .subtotal, .total, [data-fixed]";
const MAX_ROWS_IN_FULL = 60;
const collator = new Intl.Collator(undefined, { numeric: true });

function compare(a, b, direction) {
  if (!("value" in a.dataset)) return direction * collator.compare(a.textContent, b.textContent);
  const [x, y] = [parseFloat(a.dataset.value), parseFloat(b.dataset.value)];
  return isNaN(x) || isNaN(y) ? isNaN(x) - isNaN(y) : direction * (x - y);
}

// Rows move only within their group, so subtotals stay true.
function sortBy(heading) {
  const direction = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.ariaSort = null;
  heading.ariaSort = direction > 0 ? "ascending" : "descending";

  const table = heading.closest("table");
  const column = heading.cellIndex;
  const inOrder = (a, b) => compare(a.cells[column], b.cells[column], direction);
  // Several bodies are items of several rows each, which move together.
  if (table.tBodies.length > 1) {
    table.append(...[...table.tBodies].sort((a, b) => inOrder(a.rows[0], b.rows[0])));
    return;
  }

  const body = table.tBodies[0];
  const groups = [[]];
  for (const row of body.rows) {
    if (row.matches(FIXED_ROWS)) groups.push([row], []);
    else groups.at(-1).push(row);
  }
  body.append(...groups.flatMap((rows) => rows.sort(inOrder)));
}

export function makeSortableIn(root) {
  for (const heading of root.querySelectorAll("table[data-sortable] thead th:not(:has(button, input))")) {
    if (!heading.textContent.trim()) continue;
    const button = document.createElement("button");
    button.type = "button";
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(heading));
    heading.append(button);
  }
}

// A table with a total is shown in full, since the total is what its reader came for.
const fitting = new ResizeObserver((changes) => {
  for (const { target } of changes) {
    const box = target.closest(".table-scroll");
    const table = box.querySelector("table");
    const isWide = table.offsetWidth > box.clientWidth + 1;
    const items = table.tBodies.length > 1 ? table.tBodies : table.rows;
    const isLong = items.length > MAX_ROWS_IN_FULL && !table.querySelector(".total");
    // Not within this callback, where a change of size is reported as a loop.
    requestAnimationFrame(() => {
      box.classList.toggle("wide", isWide);
      box.classList.toggle("in-full", !isWide && !isLong);
    });
  }
});

export function fitTablesIn(root) {
  for (const table of root.querySelectorAll(".exhibit > .table-scroll > table")) {
    fitting.observe(table);
    fitting.observe(table.parentElement);
  }
}
