// A ladder in sentences. Its twin is report/advice.py, whose words for each step, and whose limits,
// come with the page's data.

import { mean } from "./draws.js";
import { capitalised, chance, children, listed, lowered, percent, twoFigures } from "./format.js";
import { roughMoney, wholeMoney } from "./money.js";
import { between, sumOf } from "./spending.js";

/** `step 1`, `steps 1 and 2`, `steps 1 to 3` or `steps 1, 2 and 4`. */
function stepNumbers(numbers) {
  const [first, last] = [numbers[0], numbers.at(-1)];
  if (numbers.length > 2 && last - first < numbers.length) return `steps ${first} to ${last}`;
  return `step${numbers.length > 1 ? "s" : ""} ${listed(numbers.map(String))}`;
}

/** The same for steps that are known by their places, from 0. */
const stepsAt = (places) => stepNumbers(places.map((place) => place + 1));

/** For a set without steps, the way from today's care to one of its strategies. */
function wayTo({ model }, { name }) {
  return model.actions[0][model.packages.listed.findIndex((each) => each.name === name)];
}

/** What to do, in one sentence. A step that brings a slight part of the gain is left out. */
function course(ladder, { taken, dalys }) {
  if (!ladder.model.steps.length) return wayTo(ladder, ladder.rungs[taken.length]);
  const least = ladder.rules.slight * sumOf(dalys);
  const kept = taken.filter((step) => dalys[step] >= least);
  return capitalised(listed(kept.map((step) => lowered(ladder.steps[step].action))));
}

const onLadder = (ladder, { id }) => ladder.rungs.some((rung) => rung.id === id);

/** How firm the recommendation is, and what it is. */
export function headline(decision) {
  const { ladder, wtp, budget, bought } = decision;
  const advised = () => (bought.taken.length ? course(ladder, bought) : "Keep the status quo");
  if (!decision.threshold("gdp") && !decision.threshold("wtp")) {
    const noGdp = decision.inputs.estimates.get("economics.gdp_per_capita").basis === "placeholder";
    const why = noGdp ? "GDP per capita is unknown" : "The prices are placeholders";
    return ["No firm recommendation", budget === null ? why : advised()];
  }
  if (decision.overspends) return ["What the money buys", advised()];
  const best = ladder.best(wtp);
  return [
    decision.threshold("gdp") ? "Recommendation" : "Provisional recommendation",
    onLadder(ladder, best) ? advised() : wayTo(ladder, best),
  ];
}

/** What the steps that are advised cost, and what they buy. */
export function purchase({ ladder, bought }) {
  const { taken, shares, runsOutIn } = bought;
  if (!taken.length) return "";
  const whole = taken.filter((step) => shares[step] === 1);
  let opening = whole.length ? stepsAt(whole) : "";
  if (taken.includes(runsOutIn)) {
    const part = `${percent(shares[runsOutIn])} of step ${runsOutIn + 1}`;
    opening = opening ? `${opening}, with ${part},` : part;
  }
  const [cost, deaths, tbDeaths] = ["added_cost", "deaths_averted", "tb_deaths_averted"].map(
    (name) => mean(ladder.gain(name, bought)),
  );
  const [share, cents] = [ladder.shareOfTbDeaths(tbDeaths), Math.round(100 * cost)];
  return [
    `${taken.length > 1 ? `Together, ${opening}` : capitalised(opening)} would avert`,
    ` ${children(deaths)} deaths a year`,
    share > 0 ? ` (${percent(share)} of child TB deaths)` : "",
    `, and ${cents < 0 ? "save" : "add"} ${roughMoney(Math.abs(cents) / 100)} a year.`,
  ].join("");
}

/** What a share of a step means, why any money is left, and whether it is well spent. */
export function spending({ ladder, budget, bought, ruling, overspends }) {
  if (budget === null) return [];
  const sentences = passedOver(bought);
  const left = budget - mean(ladder.gain("added_cost", bought));
  if (bought.taken.includes(bought.runsOutIn)) {
    sentences.push("A share of a step is that step in that share of the country.");
  } else if (left) {
    let why = "no step is left";
    if (bought.runsOutIn !== null) why = "the next step costs more to start";
    else if (bought.passedOver.length) why = "no other step can make use of it";
    else if (bought.wanted < ladder.steps.length) why = "the next step is not worth its cost";
    sentences.push(`${roughMoney(left)} a year is not spent, because ${why}.`);
  }
  if (overspends)
    sentences.push(`This budget buys more than is worth its cost at ${ruling.words}.`);
  return sentences;
}

/** The steps that are wanted, but on whose fixed costs this money would be ill spent. */
function passedOver({ passedOver: places, stranded, taken }) {
  if (!places.length) return [];
  const [verb, them, their] = places.length > 1 ? ["are", "them", "their"] : ["is", "it", "its"];
  const sentences = [
    `${capitalised(stepsAt(places))} ${verb} passed over, because this money does more without ${their} fixed costs.`,
  ];
  if (stranded.length) {
    sentences.push(`That rules out ${stepsAt(stranded)}, which the ladder builds on ${them}.`);
  }
  if (taken.at(-1) > places[0]) {
    sentences.push("The later steps’ figures are still the ladder’s, so they are rough.");
  }
  return sentences;
}

function worthwhile(ladder, wtp) {
  const best = ladder.best(wtp);
  if (!onLadder(ladder, best)) return `the best course is to ${lowered(wayTo(ladder, best))}`;
  const count = ladder.worth(wtp);
  if (count > 1) return `${stepsAt(between(0, count))} are worth their cost`;
  const only = ladder.steps.length > 1 ? "only " : "";
  return `${count ? `${only}step 1` : "no step"} is worth its cost`;
}

/** Paragraphs: the verdict at each threshold, whether they agree, and why any is missing. */
export function verdicts(decision) {
  const { ladder, thresholds } = decision;
  const winners = thresholds.map(({ value }) => ladder.best(value));
  if (!ladder.steps.length && !thresholds.some(({ value }) => ladder.rival(value))) {
    return ["Nothing averts more DALYs than today’s care, so there is no step to take."];
  }
  const at = ({ words, value }) => `${words} (${wholeMoney(value)} per DALY)`;
  const said = ({ value }) => worthwhile(ladder, value);
  const agree = thresholds.length > 1 && new Set(winners.map(({ id }) => id)).size === 1;
  const sentences = agree
    ? [`The verdict is the same at ${thresholds.map(at).join(" and at ")}: ${said(thresholds[0])}.`]
    : thresholds.map((each) => `At ${at(each)}, ${said(each)}.`);
  const [budget, gdp] = ["health_budget", "gdp"].map((name) => decision.threshold(name));
  const [lower, upper] = budget && gdp ? [budget, gdp].map(({ value }) => ladder.worth(value)) : [];
  if (lower < upper) {
    sentences.push(
      `Paid for from today’s health budget, ${stepsAt(between(lower, upper))} would probably displace care that does more good, so the case rests on new money or lower costs.`,
    );
  }
  const rivals = (ladder.model.steps.length ? thresholds : []).flatMap(({ words, value }) => {
    const [numbers, rival] = [ladder.shortcut(value), ladder.rival(value)];
    return [
      numbers &&
        `At ${words}, taking just ${stepNumbers(numbers)} would have a higher net benefit still, because the steps overlap in what they avert.`,
      rival &&
        `At ${words}, the strategy “${rival.label}” has a higher net benefit than the steps that are worth their cost. The ladder has only the set’s steps, and drops nothing from today’s care.`,
    ];
  });
  const missing = gdp
    ? !budget &&
      decision.inputs.set.is_country &&
      "No health-budget threshold is given for this country. Such thresholds are mostly well under GDP per capita, so fewer steps may be worth paying for from today’s budget."
    : `GDP per capita is a placeholder here, or the prices were estimated from one, so there is no verdict at it. Replace the placeholders with local figures${thresholds.length ? "" : ", or say what a DALY is worth"}.`;
  return [sentences.join(" "), ...rivals, missing].filter(Boolean);
}

/** What should be said with a step: its harm, and how close a call it is. */
export function remarks({ ladder, rows, thresholds, rules }, row) {
  const said = [];
  if (row.treated_with_tb < rules.mostly_wrong) {
    const count = Math.round(100 * row.treated_with_tb);
    said.push(
      `Of every 100 children whom it puts on TB treatment, ${count > 1 ? `about ${count} have` : "at most 1 has"} TB; for the others, the model counts only their months of treatment.`,
    );
  }
  // A step that is bought follows the last that is bought, as in Python's table, which has no others.
  const before = rows.findLast(({ step, share }) => step < row.step && (share || !row.share));
  // A part of a step says nothing of where the whole of it stands.
  const ratio = before?.icer > 0 && !(before.share % 1) ? row.icer / before.icer : 0;
  if (ladder.model.steps.length && ratio >= 1 / (1 + rules.level) && ratio <= 1 + rules.level) {
    said.push(
      `It costs about the same per DALY as step ${before.step}, so either could come first.`,
    );
  }
  for (const { name, value, words } of thresholds) {
    const share = row[`chance_at_${name}`];
    if (row.icer >= value / rules.close && row.icer <= value * rules.close) {
      said.push(`It is a close call at ${words}.`);
    } else if (row[`worth_at_${name}`] && share < rules.unlikely) {
      said.push(
        `It passes at ${words} only because it may do much good: the chance that it is worth its cost is ${chance(share)}.`,
      );
    }
  }
  return said;
}

/** To stand beside the verdict: how many the steps treat wrongly, and any that mostly do so. */
export function harmCaution({ rows, bought, rules }) {
  const taken = bought.taken.map((step) => rows[step]);
  const wrongly = sumOf(taken.map((row) => row.added_wrongly_treated));
  if (wrongly < 1 || taken.every((row) => Number.isNaN(row.treated_with_tb))) return "";
  const harm = `About ${twoFigures(wrongly)} more children a year would be treated for TB without having it.`;
  const worst = taken.filter((row) => row.treated_with_tb < rules.nearly_all_wrong);
  if (!worst.length) return harm;
  return `${harm} Caution: in ${stepNumbers(worst.map(({ step }) => step))}, fewer than one in five of the children who are treated for TB would have it.`;
}

/** The steps that are not on the ladder, and why. */
export function leftOff({ ladder }) {
  const reasons = new Map();
  const add = (why, { label }) => reasons.set(why, [...(reasons.get(why) ?? []), label]);
  for (const step of ladder.leftOff) {
    const saves = ladder.wouldSave(step) ? ", though it would save money" : "";
    add(
      step.in_place ? "today’s care has it already" : `it would do no net good here${saves}`,
      step,
    );
  }
  for (const step of ladder.model.steps) {
    const named = [...ladder.steps, ...ladder.leftOff].some(({ key }) => key === step.key);
    if (!named) add("an alternative to it is better value", step);
  }
  return [...reasons].map(
    ([why, all]) => `Left off the ladder, because ${why}: ${all.join("; ")}.`,
  );
}
