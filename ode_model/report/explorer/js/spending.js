// How money is spent on a ladder's steps. Its twin is studies/ladder/spending.py, which also has
// regions and forced steps. A whole country keeps every step that is wanted, in the ladder's order.

import { bestOf, icer, shareBought } from "./economics.js";

export const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);

/** The places from `first` up to, but not including, `end`. */
export const between = (first, end) => Array.from({ length: end - first }, (_, i) => first + i);

/** The totals of none of the values, of the first, of the first two, and so on. */
export function cumulative(values) {
  const totals = [0];
  for (const value of values) totals.push(totals.at(-1) + value);
  return totals;
}

/**
 * The steps that can be bought, each added to all those before it. `running` costs and `dalys` are
 * by step. `fixed` costs are by step and line, as is whether a step `needs` one, even one that
 * another paid. `buildsOn` has, for each step, the earlier ones without which it means nothing.
 */
export class Offer {
  constructor({ running, fixed, dalys, needs, buildsOn }, rules) {
    Object.assign(this, { running, fixed, dalys, needs, buildsOn, rules });
    this.ownFixedCost = fixed.map(sumOf);
    this.whole = running.map((cost, step) => cost + this.ownFixedCost[step]);
  }

  /** How many steps give the highest net benefit; or, if `wtp` is null, all. */
  wanted(wtp) {
    if (wtp === null) return this.dalys.length;
    return bestOf(cumulative(this.whole), cumulative(this.dalys), wtp, this.rules.rounding);
  }

  /** The other steps that cannot be taken if these are not. */
  stranded(without) {
    const gone = [...without];
    for (const [step, earlier] of this.buildsOn.entries()) {
      if (!gone.includes(step) && earlier.some((each) => gone.includes(each))) gone.push(step);
    }
    return gone.slice(without.length);
  }

  /**
   * The fixed cost that each step pays, if only these are started: its own, and any that it needs
   * of an earlier step which has not been started.
   */
  paid(started) {
    const paid = this.fixed.map(() => 0);
    const unpaid = this.fixed[0]?.map(() => 0);
    for (const [step, costs] of this.fixed.entries()) {
      const starts = started.includes(step);
      for (let line = 0; line < costs.length; line++) {
        if (!starts) {
          unpaid[line] += costs[line];
        } else if (this.needs[step][line]) {
          paid[step] += costs[line] + unpaid[line];
          unpaid[line] = 0;
        } else {
          paid[step] += costs[line];
        }
      }
    }
    return paid;
  }
}

/**
 * What is bought of an offer: a share of each step. Steps are known by their places in it, from 0.
 * `wanted` steps would be taken if money allowed. Those `passedOver` are not worth their fixed costs
 * with this money, and the next of the money would have gone to the step that it `runsOutIn`.
 */
export class Spending {
  constructor(offer, wanted, shares, passedOver = [], runsOutIn = null) {
    Object.assign(this, { offer, wanted, shares, passedOver, runsOutIn });
    this.taken = between(0, shares.length).filter((step) => shares[step] > 0);
    this.stranded = offer.stranded(passedOver).filter((step) => step < wanted);
    this.fixedCost = offer.paid(this.taken);
    this.costs = shares.map((share, step) => share * offer.running[step] + this.fixedCost[step]);
    this.dalys = shares.map((share, step) => share * offer.dalys[step]);
  }

  /** A step's cost per DALY as it is bought; or, if none of it is, as it was offered. */
  icer(step) {
    if (this.shares[step]) return icer(this.costs[step], this.dalys[step]);
    return icer(this.offer.whole[step], this.offer.dalys[step]);
  }

  /** By step, whether it is worth its cost. */
  isWorth(wtp) {
    const wanted = this.offer.wanted(wtp);
    return this.shares.map((_, step) => step < wanted && !this.isSpoilt(step, wtp));
  }

  /**
   * Whether a step's fixed costs put what is bought of it over a threshold. That is never so of a
   * step that is bought as it was offered, since it was judged as that.
   */
  isSpoilt(step, wtp) {
    const { ownFixedCost, rules } = this.offer;
    const asOffered = this.shares[step] === 1 && this.fixedCost[step] <= ownFixedCost[step];
    return this.fixedCost[step] > 0 && !asOffered && this.icer(step) > wtp * (1 + rules.rounding);
  }
}

/**
 * Buys the steps that are worth their cost at `wtp`, as far as the budget goes. Either may be null.
 * If that leaves some unbought, the money is spent again without each choice of the steps that have
 * fixed costs, and the way that averts most is kept.
 */
export function spend(offer, wtp, budget) {
  const wanted = offer.wanted(wtp);
  let best = null;
  for (const without of choicesToPassOver(offer, wanted)) {
    const gone = [...without, ...offer.stranded(without)];
    const steps = between(0, wanted).filter((step) => !gone.includes(step));
    const [shares, runsOutIn] = boughtInTurn(offer, steps, budget ?? Infinity);
    const tried = new Spending(offer, wanted, shares, without, runsOutIn);
    if (wtp !== null && tried.taken.some((step) => tried.isSpoilt(step, wtp))) continue;
    if (!without.length && runsOutIn === null) return tried;
    if (best === null || avertsMore(tried, best)) best = tried;
  }
  return best;
}

function avertsMore(one, other) {
  const [ours, theirs] = [sumOf(one.dalys), sumOf(other.dalys)];
  return ours > theirs + one.offer.rules.rounding * Math.abs(theirs);
}

/** Steps to go without, the fewest first. The last choice has all that have fixed costs. */
function* choicesToPassOver(offer, wanted) {
  const alone = between(0, wanted).map((step) => offer.paid([step])[step]);
  const costly = between(0, wanted).filter((step) => alone[step] > 0);
  const dearestFirst = costly.toSorted((a, b) => alone[b] - alone[a]);
  const dearest = dearestFirst.slice(0, offer.rules.most_tried).sort((a, b) => a - b);
  for (let count = 0; count <= dearest.length; count++) yield* latestFirst(dearest, count);
  if (costly.length > dearest.length) yield costly;
}

/**
 * Each choice of so many of the steps, the latest first. Of choices that come to the same, the
 * first is kept, and so it leaves the earlier steps in.
 */
function* latestFirst(steps, count) {
  if (!count) return yield [];
  for (let first = steps.length - count; first >= 0; first--) {
    for (const rest of latestFirst(steps.slice(first + 1), count - 1)) {
      yield [steps[first], ...rest];
    }
  }
}

/** The shares that the money buys of these steps in turn, and the step in which it runs out. */
function boughtInTurn(offer, steps, money) {
  const [shares, fixed] = [offer.dalys.map(() => 0), offer.paid(steps)];
  let spent = 0;
  for (const step of steps) {
    const cost = offer.running[step] + fixed[step];
    shares[step] = shareBought(money - spent, cost, fixed[step]);
    if (shares[step] < 1) return [shares, step];
    spent += cost;
  }
  return [shares, null];
}
