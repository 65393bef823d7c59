// The order of the ladder: by the rule for a set with steps, and by its frontier for any other.
// Its twin is studies/ladder/rungs.py.

import { beyondRounding, frontier, icer } from "./economics.js";

/** The cost added and the DALYs averted by each strategy, against the first. */
export function fromFirst(draws, strategies, { rounding }) {
  const changes = (outcome, sign) => {
    const means = strategies.map((strategy) => draws.mean(strategy, outcome));
    return means.map((each) => beyondRounding(sign * (each - means[0]), means[0], rounding));
  };
  return [changes("cost", 1), changes("dalys", -1)];
}

/** The strategy that some steps make together. If the set has it already, it keeps its name. */
export function packageOf({ steps, packages: { ages, own } }, keys) {
  const wayAt = ({ moves }) =>
    moves.reduce((way, [key, leads]) => (keys.includes(key) ? leads[way] : way), 0);
  const ways = ages.map(wayAt);
  const chosen = steps.filter(({ key }) => keys.includes(key));
  const joined = chosen.map(({ key }) => key).join("+");
  const name = own.some((each) => each.name === joined) ? `status_quo+${joined}` : joined;
  const last = steps.find(({ key }) => key === keys.at(-1)).label;
  const label = keys.length > 1 ? `Steps 1–${keys.length} (+ ${last})` : last;
  const id = String(ways);
  return own.find((each) => each.id === id) ?? { id, ways, name, label };
}

/** From today's care, add the step with the lowest cost per DALY averted, and repeat. */
function* byTheRule(model, draws, rules) {
  const [rungs, taken] = [[model.packages.listed[0]], []];
  let left = model.steps;
  while (left.length) {
    const tried = left.map(({ key }) => packageOf(model, [...taken, key]));
    yield tried;
    const [[, ...costs], [, ...averted]] = fromFirst(draws, [rungs.at(-1), ...tried], rules);
    const ratios = costs.map((cost, i) => icer(cost, averted[i]));
    if (Math.min(...ratios) === Infinity) break;
    // The size of a negative ratio means nothing, so the largest saving comes first.
    const ranks = ratios.map((ratio, i) => (ratio < 0 ? costs[i] : ratio));
    const place = ranks.indexOf(Math.min(...ranks));
    const { key, action, excludes } = left[place];
    taken.push(key);
    rungs.push({ ...tried[place], key, action });
    left = left.filter((other) => !excludes.includes(other.key));
  }
  return rungs;
}

/** The strategies on the frontier that are no worse than the status quo, cheapest first. */
function alongTheFrontier({ packages: { listed }, actions }, draws, rules) {
  const costs = listed.map((each) => draws.mean(each, "cost"));
  const effects = listed.map((each) => -draws.mean(each, "dalys"));
  const [, averted] = fromFirst(draws, listed, rules);
  const better = frontier(costs, effects, rules.rounding).filter(
    ({ status }, row) => status === "frontier" && averted[row] >= 0,
  );
  // Of strategies that cost and gain the same, the one that changes fewest things stands for all.
  const simplest = ({ rows }) => rows.toSorted((a, b) => listed[a].changes - listed[b].changes)[0];
  const rows = [...new Set([0, ...better.sort((a, b) => a.cost - b.cost).map(simplest)])];
  return rows.map((row, i) => ({
    ...listed[row],
    key: listed[row].name,
    action: i && actions[rows[i - 1]][row],
  }));
}

/**
 * Yields the strategies that `draws` must have before it can go on, and returns the rungs. Each
 * but the first has the `key` and the `action` of the step that reaches it.
 */
export function* climb(model, draws, rules) {
  yield model.packages.listed;
  if (model.steps.length) return yield* byTheRule(model, draws, rules);
  return alongTheFrontier(model, draws, rules);
}
