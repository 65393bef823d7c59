// The table of steps: what each adds, whether it is worth its cost, and what to know about it.

import { leftOff, remarks } from "./advice.js";
import { byId, fill, fillTable, html, say, withNote } from "./dom.js";
import { capitalised, chance, children, percent } from "./format.js";
import { costPerDaly, roughMoney, wholeMoney } from "./money.js";

const COLUMNS = [
  ["Added cost", "a year", "added_cost", roughMoney],
  ["Deaths averted", "a year", "deaths_averted", children],
  ["Cost per DALY", "averted", "icer", costPerDaly],
];
const TITLES = {
  base: "The steps in the base case",
  provisional: "What to do, in order (provisional)",
  final: "What to do, in order",
};

function cellsOf(row, decision, old) {
  const { stage, thresholds, ladder } = decision;
  const advising = stage !== "base";
  const figure = ([, , name, format]) => {
    const [now, was] = [row, old ?? row].map((each) => format(each[name]));
    return withNote(now, was !== now && `was ${was}`);
  };
  const verdict = ({ name }) => {
    if (!advising) return "…";
    const [kind, word] = row[`worth_at_${name}`] ? ["yes", "✓ Yes"] : ["no", "✕ No"];
    const share = ladder.draws.size > 1 && `chance ${chance(row[`chance_at_${name}`])}`;
    return withNote(html("strong", { class: kind }, word), share);
  };
  const part = row.share % 1 ? `, in ${percent(row.share)} of the country` : "";
  const notes = advising
    ? [row.share ? [] : "The budget is not spent on it.", remarks(decision, row)]
    : [];
  const words = html("span", {}, withNote(row.action + part, notes.flat().join(" ")));
  return [
    html("span", { class: "step" }, html("span", { class: "badge" }, String(row.step)), words),
    ...COLUMNS.map(figure),
    ...thresholds.map(verdict),
  ];
}

/** `unchanged` has the rows that the same basis gave before the reader's changes. */
export function showSteps(decision, unchanged) {
  const { rows, thresholds, bought, stage, ladder, rules } = decision;
  const line = (row) => {
    const old = unchanged.find(({ key }) => key === row.key);
    const forScripts = { "data-step": row.key, "data-icer": row.icer, "data-share": row.share };
    return {
      cells: cellsOf(row, decision, old),
      attributes: {
        class: bought.taken.includes(row.step - 1) ? "taken" : "passed",
        ...(stage === "final" && forScripts),
      },
    };
  };
  const headings = [
    "Step",
    ...COLUMNS.map((column) => column.slice(0, 2)),
    ...thresholds.map(({ words, value }) => [
      `Worth it at ${wholeMoney(value)}?`,
      capitalised(words),
    ]),
  ];
  say(byId("ladder-heading"), TITLES[stage]);
  fillTable(byId("ladder"), headings, rows.map(line));
  byId("ladder").hidden = !rows.length;
  const notes = [
    bought.taken.length > 0 && "The shaded steps are the ones advised.",
    stage !== "base" && leftOff(decision),
    ladder.model.steps.length > 0 && rules.not_compared,
  ];
  const paragraph = (words) => html("p", {}, words);
  fill(byId("ladder-note"), notes.flat().filter(Boolean).map(paragraph));
}
