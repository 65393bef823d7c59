// What to do first, second and third. Its twin is studies/ladder/ladder.py.

import { mean } from "./draws.js";
import { bestOf, beyondRounding, icer, netBenefit } from "./economics.js";
import { fromFirst, packageOf } from "./rungs.js";
import { between, Offer, Spending, spend, sumOf } from "./spending.js";

/** The step at place `i` leads from `rungs[i]` to `rungs[i + 1]`. */
export class Ladder {
  constructor(model, draws, rungs, rules) {
    Object.assign(this, { model, draws, rungs, rules, steps: rungs.slice(1) });
    this.climbed = fromFirst(draws, rungs, rules);
    this.offer = this.offered();
  }

  /** Its steps, as the country can buy them. */
  offered() {
    const { model, draws, rungs, steps } = this;
    const [cost, dalys] = this.climbed.map((totals) => this.rises((_, i) => totals[i]));
    const charged = rungs.map((rung) => draws.fixedCosts(rung));
    // One that a step does away with is saved only as far as the step is taken.
    const fixed = steps.map((_, i) =>
      charged[i].map((was, line) => Math.max(charged[i + 1][line] - was, 0)),
    );
    const hasSteps = model.steps.length > 0;
    // The rule's first round has solved each step alone.
    const needs = steps.map(({ key }) =>
      hasSteps
        ? draws.fixedCosts(packageOf(model, [key])).map((alone) => alone > 0)
        : draws.lines.map(() => false),
    );
    // Without steps, each rung is a strategy that replaces the one before.
    const buildsOn = steps.map(({ key }, step) => {
      const entwined = model.steps.find((each) => each.key === key)?.entwined;
      return between(0, step).filter((before) => !hasSteps || entwined.includes(steps[before].key));
    });
    const running = cost.map((whole, i) => whole - sumOf(fixed[i]));
    return new Offer({ running, fixed, dalys, needs, buildsOn }, this.rules);
  }

  /** How much each step adds to some figure of a rung. */
  rises(figure) {
    const all = this.rungs.map(figure);
    return this.steps.map((_, i) => all[i + 1] - all[i]);
  }

  /** The steps that avert nothing, or are in today's care already. */
  get leftOff() {
    const taken = (key) => this.steps.some((step) => step.key === key);
    return this.model.steps.filter(({ excludes }) => !excludes.some(taken));
  }

  /** Whether a step that is left off would save money, though at some loss of health. */
  wouldSave({ key }) {
    const added = packageOf(this.model, [...this.steps.map((step) => step.key), key]);
    return fromFirst(this.draws, [this.rungs.at(-1), added], this.rules)[0][1] < 0;
  }

  /** The strategies that every command compares: the set's own, and then the other rungs. */
  get strategies() {
    const { listed } = this.model.packages;
    const others = this.rungs.filter(({ name }) => !listed.some((each) => each.name === name));
    return this.model.compares_rungs ? [...listed, ...others] : listed;
  }

  /** How many steps give the highest net benefit. They, and no others, are worth it. */
  worth(wtp) {
    return this.offer.wanted(wtp);
  }

  /** So many steps, in whole. */
  first(count) {
    const shares = this.steps.map((_, step) => (step < count ? 1 : 0));
    return new Spending(this.offer, count, shares);
  }

  /** The steps that are worth their cost at `wtp`, as far as the budget goes. Either may be null. */
  bought(budget, wtp) {
    return spend(this.offer, wtp, budget);
  }

  /** The strategy that the steps at these places make together. */
  strategyOf(places) {
    if (places.every((place, i) => place === i)) return this.rungs[places.length];
    const keys = places.map((place) => this.steps[place].key);
    return packageOf(this.model, keys);
  }

  /** A strategy of the set's own that is clearly better than the steps that are worth it. */
  rival(wtp) {
    const { listed } = this.model.packages;
    return listed[this.better(wtp, listed)] ?? null;
  }

  /** The numbers of some steps that are clearly better than those that are worth it, if any. */
  shortcut(wtp) {
    const numbers = this.steps.map((_, i) => i + 1);
    const ways = numbers.flatMap((next) =>
      numbers.slice(next).map((later) => [...numbers.slice(0, next - 1), later]),
    );
    const keys = (way) => way.map((number) => this.rungs[number].key);
    const tried = ways.map((way) => packageOf(this.model, keys(way)));
    return ways[this.better(wtp, tried)] ?? null;
  }

  /** The place among `others` of one that is clearly better than the steps that are worth it, or -1. */
  better(wtp, others) {
    const { model, rungs, rules } = this;
    const tried = [rungs[0], rungs[this.worth(wtp)], ...others];
    const [cost, averted] = fromFirst(this.draws, tried, rules);
    const benefit = (i) => netBenefit(cost[i], averted[i], wtp);
    const best = bestOf(cost, averted, wtp, rules.rounding);
    const margin = model.steps.length ? rules.slight : 0;
    return benefit(best) > (1 + margin) * benefit(1) ? best - 2 : -1;
  }

  /** What is advised. Without steps, that may be a strategy that does less than today's. */
  best(wtp) {
    return (!this.model.steps.length && this.rival(wtp)) || this.rungs[this.worth(wtp)];
  }

  /** One of the `differences` that a step makes as it is bought, by draw. */
  change(name, step, bought) {
    const { draws, rules } = this;
    const [outcome, sign] = rules.differences[name];
    const [before, after] = this.rungs.slice(step);
    const whole = draws.remembered(`${name} ${before.id} ${after.id}`, () => {
      const [from, to] = [before, after].map((rung) => draws.of(rung, outcome));
      return from.map((was, draw) => beyondRounding(sign * (to[draw] - was), was, rules.rounding));
    });
    const share = bought.shares[step];
    // The share scales the step's own fixed costs, but they are paid in full.
    const fixed =
      outcome === "cost" ? bought.fixedCost[step] - share * this.offer.ownFixedCost[step] : 0;
    return share === 1 && !fixed ? whole : whole.map((change) => share * change + fixed);
  }

  /** What the steps that are bought come to, by draw. */
  gain(name, bought) {
    const total = new Float64Array(this.draws.solved.length);
    for (const step of bought.taken) {
      const change = this.change(name, step, bought);
      for (let draw = 0; draw < total.length; draw++) total[draw] += change[draw];
    }
    return total;
  }

  shareOfTbDeaths(averted) {
    return averted / (this.draws.mean(this.rungs[0], "tb_deaths") || NaN);
  }

  /** Of the children whom each step's screening treats, the share who have TB. */
  withTb() {
    const [found, wrongly] = ["found_by_screening", "wrongly_treated"].map((outcome) =>
      this.rises((rung) => this.draws.mean(rung, outcome)),
    );
    const screening = ({ ways }) =>
      String(ways.map((way, age) => this.model.packages.ages[age].ways[way].screening));
    // A change of regimen treats nobody for TB, and a better test treats fewer wrongly.
    return this.steps.map((step, i) =>
      found[i] > 0 && wrongly[i] >= 0 && screening(step) !== screening(this.rungs[i])
        ? found[i] / (found[i] + wrongly[i])
        : NaN,
    );
  }

  /**
   * A row for each step, with the columns of `pedtb ladder`. Its figures are for the `share` that
   * is `bought`; where that is none, they are for the whole step.
   */
  table(thresholds, bought) {
    const [withTb, all] = [this.withTb(), this.first(this.steps.length)];
    const worth = thresholds.map(({ value }) => bought.isWorth(value));
    return bought.shares.map((share, i) => {
      const basis = share ? bought : all;
      const earlier = basis.taken.filter((step) => step < i);
      const change = (name) => this.change(name, i, basis);
      const [cost, averted] = [change("added_cost"), change("dalys_averted")];
      const verdicts = thresholds.flatMap(({ name, value }, place) => {
        const pays = cost.filter((each, draw) => netBenefit(each, averted[draw], value) > 0);
        return [
          [`worth_at_${name}`, worth[place][i]],
          [`chance_at_${name}`, pays.length / cost.length],
        ];
      });
      return {
        step: i + 1,
        action: this.steps[i].action,
        strategy: this.strategyOf([...earlier, i]).name,
        comparator: this.strategyOf(earlier).name,
        added_cost: mean(cost),
        deaths_averted: mean(change("deaths_averted")),
        cases_averted: mean(change("cases_averted")),
        dalys_averted: mean(averted),
        added_wrongly_treated: mean(change("added_wrongly_treated")),
        icer: icer(mean(cost), mean(averted)),
        ...Object.fromEntries(verdicts),
        key: this.steps[i].key,
        share,
        share_of_tb_deaths: this.shareOfTbDeaths(mean(change("tb_deaths_averted"))),
        treated_with_tb: withTb[i],
      };
    });
  }
}
