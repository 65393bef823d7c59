// A ladder, judged by the set's thresholds and by the reader's own threshold and budget.

/**
 * The thresholds that are known, the one that advice follows first. Its twin is `known` in
 * inputs/thresholds.py: GDP per capita cannot judge prices that came from a placeholder for it.
 */
function thresholdsOf({ inputs, limits }, rules) {
  const guessed = inputs.placeholders().some(({ by_formula }) => by_formula);
  const own = (name, { value, basis }) =>
    basis === "placeholder" || (guessed && name === "gdp") ? null : value;
  const known = ([name, key, words]) => {
    const value = key ? own(name, inputs.estimates.get(key)) : (limits.get(name) ?? inputs.set.wtp);
    return value === null ? [] : { name, value, words };
  };
  return rules.thresholds.flatMap(known);
}

export class Decision {
  /** `stage` says what the ladder rests on: "base" case, "provisional" draws, or "final" ones. */
  constructor(session, ladder, stage) {
    Object.assign(this, { inputs: session.inputs, ladder, stage, rules: ladder.rules });
    const known = thresholdsOf(session, ladder.rules);
    this.thresholds = known.toSorted((a, b) => a.value - b.value);
    this.ruling = known[0];
    this.wtp = this.ruling?.value ?? null;
    this.budget = session.limits.get("budget") ?? null;
    const shown = this.spentOn(ladder);
    this.rows = ladder.table(this.thresholds, shown);
    // The base case gives no advice, and nor does a ladder with nothing to judge it by.
    if (stage === "base") this.bought = ladder.first(0);
    else if (this.budget !== null) this.bought = shown;
    else this.bought = ladder.first(this.ruling ? ladder.worth(this.wtp) : 0);
    const worth = this.ruling && this.bought.isWorth(this.wtp);
    this.overspends = Boolean(worth) && this.bought.taken.some((step) => !worth[step]);
  }

  /**
   * What a ladder's table has figures for: every step, or what the budget buys. A budget is spent
   * unless a threshold of the reader's own stops it.
   */
  spentOn(ladder) {
    if (this.budget === null) return ladder.first(ladder.steps.length);
    return ladder.bought(this.budget, this.threshold("wtp")?.value ?? null);
  }

  /** A cost per DALY by which to scale the charts: the highest threshold, or a middling step's. */
  get scale() {
    const middle = this.rows[Math.floor(this.rows.length / 2)]?.icer ?? 0;
    return this.thresholds.at(-1)?.value || Math.max(100, middle);
  }

  threshold(name) {
    return this.thresholds.find((each) => each.name === name);
  }
}
