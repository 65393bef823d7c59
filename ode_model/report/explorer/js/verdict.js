// The answer: what to do and what it buys, then the thresholds, and what it all rests on.

import { harmCaution, headline, purchase, spending, verdicts } from "./advice.js";
import { byId, fill, html, say, withNote } from "./dom.js";
import { mean } from "./draws.js";
import { children, percent, wholeNumber } from "./format.js";
import { roughMoney } from "./money.js";

const EXCEED =
  "Exposure at home alone causes at least the incidence or annual risk that is set, so there is no infection elsewhere, and a lower value changes nothing.";
const FIGURES = [
  ["Deaths averted a year", "deaths_averted", children],
  ["DALYs averted a year", "dalys_averted", children],
  ["Added cost a year", "added_cost", roughMoney],
];

/** The range that holds 95% of some draws. */
function interval(values) {
  const sorted = Float64Array.from(values).sort();
  return [0.025, 0.975].map((share) => {
    const place = share * (sorted.length - 1);
    const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
    return below + (place % 1) * (above - below);
  });
}

function figures({ ladder, bought }) {
  if (!bought.taken.length) return [];
  const found = FIGURES.map(([label, name, format]) => {
    const values = ladder.gain(name, bought);
    const range = values.length > 1 && interval(values).map(format).join(" to ");
    return [label, format(mean(values)), range];
  });
  const share = ladder.shareOfTbDeaths(mean(ladder.gain("tb_deaths_averted", bought)));
  return share > 0 ? found.toSpliced(1, 0, ["Of child TB deaths", percent(share)]) : found;
}

/** Why the draws can give no advice, if that is so. */
function failure({ failed, draws, done }) {
  if (failed) return "This browser could not run the draws";
  return done && done === draws.size && !draws.solved.length ? "No draw could be solved" : "";
}

export function showVerdict({ set, householdsExceed }, decision, sample) {
  const { stage, budget } = decision;
  const advising = stage !== "base";
  const waiting = ["Base case, which gives no advice", failure(sample) || "Running the draws…"];
  const [firmness, advised] = advising ? headline(decision) : waiting;
  const within = advising && budget !== null ? `, within ${roughMoney(budget)} a year` : "";
  const soFar = stage === "provisional" ? " (provisional, while the draws run)" : "";
  say(byId("answer-heading"), `${set.title}. ${firmness}${within}${soFar}`);
  say(byId("best"), advised);
  byId("best").setAttribute("aria-busy", stage !== "final" && !failure(sample));
  const bought = advising ? [purchase(decision), ...spending(decision)] : [];
  say(byId("buys"), bought.filter(Boolean).join(" "));
  say(byId("harm"), harmCaution(decision));
  say(byId("households"), householdsExceed ? EXCEED : "");
  const shown = figures(decision);
  const figure = ([label, text, note]) =>
    html("div", {}, html("dt", {}, label), html("dd", {}, withNote(text, note)));
  fill(byId("figures"), shown.map(figure));
  const paragraphs = advising ? verdicts(decision) : [];
  fill(
    byId("because"),
    paragraphs.map((words) => html("p", {}, words)),
  );
  const gist = shown.length > 0 && `${shown[0][1]} deaths averted, for ${shown.at(-1)[1]} a year`;
  fill(byId("ticker"), withNote(advised, gist && gist + soFar));
}

export function showBasis({ stage }, sample, seed) {
  const { done, draws } = sample;
  const unsolved = stage === "base" ? 0 : done - draws.solved.length;
  const sentences = {
    base: () => "The steps below are at the point values, so they allow for no uncertainty.",
    provisional: () =>
      `The figures are means over ${wholeNumber(done)} of ${wholeNumber(draws.size)} draws, and the order of the steps may still change.`,
    final: () =>
      draws.size > 1
        ? `The steps’ figures are means over ${wholeNumber(draws.size)} draws (seed ${seed}). Ranges hold 95% of them.`
        : "The steps’ figures are at the point values, since nothing in this set is uncertain.",
  };
  const leftOut = unsolved ? ` ${wholeNumber(unsolved)} could not be solved and are left out.` : "";
  say(byId("draws"), sentences[stage]() + leftOut);
  byId("progress").value = draws ? done / draws.size : 0;
  const running = failure(sample) ? "failed" : "running";
  document.body.dataset.draws = stage === "final" ? "done" : running;
}
