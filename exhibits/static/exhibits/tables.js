// Click a heading to sort. Rows move only within their group, so subtotals stay true.

const FIXED_ROWS = ".heading, .subtotal, .total";
const collator = new Intl.Collator(undefined, { numeric: true });

function compare(a, b, direction) {
  if (!("value" in a.dataset)) return direction * collator.compare(a.textContent, b.textContent);
  const [x, y] = [parseFloat(a.dataset.value), parseFloat(b.dataset.value)];
  return isNaN(x) || isNaN(y) ? isNaN(x) - isNaN(y) : direction * (x - y);
}

function sortBy(heading) {
  const direction = heading.ariaSort === "ascending" ? -1 : 1;
  for (const other of heading.parentElement.cells) other.ariaSort = null;
  heading.ariaSort = direction > 0 ? "ascending" : "descending";

  const body = heading.closest("table").tBodies[0];
  const groups = [[]];
  for (const row of body.rows) {
    if (row.matches(FIXED_ROWS)) groups.push([row], []);
    else groups.at(-1).push(row);
  }
  const column = heading.cellIndex;
  body.append(...groups.flatMap((rows) => rows.sort((a, b) => compare(a.cells[column], b.cells[column], direction))));
}

export function makeSortableIn(root) {
  for (const heading of root.querySelectorAll("table[data-sortable] thead th:not(:has(button))")) {
    if (!heading.textContent.trim()) continue;
    const button = document.createElement("button");
    button.type = "button";
    button.append(...heading.childNodes);
    button.addEventListener("click", () => sortBy(heading));
    heading.append(button);
  }
}
