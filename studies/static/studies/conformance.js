// The SPR heat map: it rings the candidate, and a click on a cell chooses that curve.

import { loadPlotly } from "../exhibits/charts.js";
import { bench, setField } from "./bench_view.js";

const map = document.querySelector('[data-bench-chart="conformance"]');
const RING = { xsizemode: "pixel", ysizemode: "pixel", x0: -6, x1: 6, y0: -6, y1: 6 };

async function ringCandidate() {
  if (!map.dataset.drawn) return;
  const { x: lives, y: types } = map.data[0];
  const life = Number(document.getElementById("bench-life").value);
  const row = types.indexOf(document.getElementById("bench-type").value);
  const ring = { ...RING, type: "circle", xanchor: life, yanchor: row, line: { color: "#d55e00", width: 3 } };
  const isOnMap = row >= 0 && life >= lives[0] && life <= lives.at(-1);
  (await loadPlotly()).relayout(map, { shapes: isOnMap ? [ring] : [] });
}

function chooseCell({ points: [{ x, y }] }) {
  setField("curve", `${x.toFixed(1)}-${y}`);
}

function enliven() {
  map.removeListener("plotly_click", chooseCell);
  map.on("plotly_click", chooseCell);
  ringCandidate();
}

bench.addEventListener("bench:answered", ringCandidate);
map.addEventListener("bench:drawn", enliven);
// The map may have been drawn while this file was still on its way.
if (map.dataset.drawn) enliven();
