// Draws plotly figures in the product's look. plotly is large, so it loads on first use.

const PAPER_WIDTH = 700; // A4 less its margins, in pixels; Letter is wider.
const AXIS = {
  gridcolor: "#e8ecf0",
  linecolor: "#b9c2cc",
  zerolinecolor: "#b9c2cc",
  automargin: true,
  exponentformat: "B",
  title: { standoff: 10 },
};
const TEMPLATE = {
  layout: {
    font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: "#1c2733" },
    margin: { l: 56, r: 16, t: 28, b: 44 },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    hoverlabel: { namelength: -1 },
    xaxis: AXIS,
    yaxis: AXIS,
  },
};
const CONFIG = {
  responsive: true,
  displaylogo: false,
  showSendToCloud: false,
  modeBarButtonsToRemove: ["select2d", "lasso2d", "autoScale2d"],
};

let loading;

export function loadPlotly() {
  loading ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = document.body.dataset.plotly;
    script.onload = () => resolve(window.Plotly);
    script.onerror = reject;
    document.head.append(script);
  });
  return loading;
}

// Call it again on the same element to update the chart in place.
export async function drawChart(element, { data, layout }, config = {}) {
  const plotly = await loadPlotly();
  await plotly.react(element, data, { template: TEMPLATE, ...layout }, { ...CONFIG, ...config });
  element.dataset.drawn = "true";
}

export function drawChartsIn(root) {
  for (const element of root.querySelectorAll("[data-chart]")) {
    const source = element.querySelector("script");
    if (!source) continue;
    source.remove();
    const figure = JSON.parse(source.textContent);
    if (figure.layout.height) element.style.height = `${figure.layout.height}px`;
    drawChart(element, figure);
  }
}

// plotly does not redraw for the printer, which would cut a chart off at the paper's edge.
addEventListener("beforeprint", () => {
  for (const element of document.querySelectorAll(".js-plotly-plot")) {
    const drawnWidth = element.querySelector("svg").width.baseVal.value;
    element.style.setProperty("--print-zoom", Math.min(PAPER_WIDTH / drawnWidth, 1));
  }
});
