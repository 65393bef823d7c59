// The cost-effectiveness plane, with the ladder, the threshold and the budget.

import { Chart, legendEntry, PENS, RULE } from "./charts.js";
import { byId, fill, say, svg } from "./dom.js";
import { children, tick } from "./format.js";
import { moneyTick, roughMoney, wholeMoney } from "./money.js";
import { fromFirst } from "./rungs.js";
import { cumulative } from "./spending.js";

const BLUE = PENS[0].stroke;
const CLOUD = { stroke: "#56b4e9", "stroke-width": 3, "stroke-linecap": "round", opacity: 0.4 };
const OTHER = { stroke: "#6b7782", "stroke-width": 7, "stroke-linecap": "round" };
const BUDGET = { ...PENS[1], "stroke-width": 1.5 };
const DETOUR = PENS[2];
const MOST_IN_CLOUD = 300;

const paired = (costs, averted) => Array.from(averted, (dalys, i) => [dalys, costs[i]]);

function axis(values, title, format) {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const span = high - low || 1;
  return { low: low - 0.04 * span, high: low + 1.25 * span, title, format };
}

function chartOf(points, width) {
  const [across, up] = [0, 1].map((column) => points.map((point) => point[column]));
  const cost = { ...axis(up, "Added cost a year", moneyTick), money: true };
  return new Chart(width, axis(across, "DALYs averted a year", tick), cost);
}

function described([averted, cost]) {
  return `${children(averted)} DALYs averted for ${roughMoney(cost)} in all`;
}

function stepMark(chart, point, { step, action }, taken) {
  const [cx, cy] = [chart.x(point[0]), chart.y(point[1])];
  const ink = `fill: ${taken ? "#fff" : BLUE}`;
  const pen = { fill: taken ? BLUE : "#fff", stroke: BLUE, "stroke-width": 1.5 };
  return svg(
    "g",
    {},
    svg("title", {}, `${action}: ${described(point)}`),
    svg("circle", { cx, cy, r: 9.5, ...pen }),
    svg("text", { x: cx, y: cy + 4, class: "number", style: ink }, String(step)),
  );
}

export function showPlane({ ladder, rows, scale, bought, stage, wtp, budget }, width) {
  const { taken, shares } = bought;
  // What is bought climbs the ladder until it passes over a step, and then takes a way of its own.
  const reached = paired(cumulative(bought.costs), cumulative(bought.dalys));
  const climbed = taken.filter((step, place) => step === place);
  const detour = taken.slice(climbed.length);
  const rungs = paired(...ladder.climbed);
  const rest = ladder.strategies.filter(({ id }) => !ladder.rungs.some((rung) => rung.id === id));
  const [, ...others] = paired(
    ...fromFirst(ladder.draws, [ladder.rungs[0], ...rest], ladder.rules),
  );
  const all = [...rungs, ...others];
  // Dear strategies would squeeze the real choices into a corner, so they start out of view.
  const inView = Math.max(2, ...taken.map((step) => step + 1));
  const shown = rows.filter(({ step, icer }) => step <= inView || icer <= 3 * scale);
  const near = chartOf(shown.length ? shown.map(({ step }) => rungs[step]) : all, width);
  const beyond = all.filter((point) => !near.holds(point)).length;
  const chart = byId("zoom-out").checked ? chartOf(all, width) : near;
  byId("zoom-option").hidden = !beyond;
  say(
    byId("zoom-words"),
    `Zoom out to the other ${beyond === 1 ? "strategy" : `${beyond} strategies`}`,
  );

  const rule = ([x0, y0], slope, pen) => {
    const ends = [chart.across.low, chart.across.high].map((x) => [x, y0 + slope * (x - x0)]);
    return chart.line(ends, pen);
  };
  const dots = (points, pen, ...title) =>
    svg("path", { d: points.map((point) => `M${chart.at(point)}h0`).join(""), ...pen }, title);
  const gains = ["added_cost", "dalys_averted"].map((name) => ladder.gain(name, bought));
  const cloud = taken.length ? paired(...gains.map((each) => each.slice(0, MOST_IN_CLOUD))) : [];
  const judged = stage !== "base" && wtp !== null;
  const inside = [
    dots(cloud, CLOUD),
    // At the threshold's slope, the line that just touches the ladder.
    judged && rule(rungs[ladder.worth(wtp)], wtp, RULE),
    budget !== null && rule([0, budget], 0, BUDGET),
    chart.line(rungs, PENS[0]),
    detour.length > 0 && chart.line(reached.slice(climbed.length), DETOUR),
    others.map((point, i) =>
      dots([point], OTHER, svg("title", {}, `${rest[i].label}: ${described(point)}`)),
    ),
  ];
  const mark = (points, step, isReached) =>
    chart.holds(points[step + 1]) && stepMark(chart, points[step + 1], rows[step], isReached);
  const isWhole = (step) => shares[step] === 1;
  const marks = [
    ...rows.map((_, step) => mark(rungs, step, climbed.includes(step) && isWhole(step))),
    ...detour.filter(isWhole).map((step) => mark(reached, step, true)),
  ];
  const description = "Added cost against DALYs averted. The table of steps has the figures.";
  chart.draw(byId("plane"), description, inside, marks);
  fill(
    byId("plane-legend"),
    legendEntry(stage === "base" ? "The steps, in the base case" : "The steps", PENS[0]),
    others.length > 0 && legendEntry("Other strategies", OTHER, "M14 6h0"),
    detour.length > 0 && legendEntry("What the budget buys instead", DETOUR),
    taken.length > 0 &&
      legendEntry("Draws of what is advised", CLOUD, "M6 8h0M12 3h0M16 9h0M22 5h0"),
    judged && legendEntry(`Slope of ${wholeMoney(wtp)} per DALY`, RULE),
    budget !== null && legendEntry("Budget", BUDGET),
  );
}
