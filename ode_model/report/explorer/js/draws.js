// The outcomes of strategies in each draw of a sample. The base case is a sample of one.

export function mean(values) {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

export class Draws {
  constructor({ outcomes, packages }, size) {
    this.lines = packages.fixed_costs.map((_, line) => `fixed cost ${line}`);
    this.names = [...outcomes, ...this.lines];
    this.size = size;
    this.strategies = new Map(); // by id
    this.columns = new Map(); // by id and then outcome, with NaN for a draw that is not solved
    this.forces = new Float64Array(size);
    this.kept = new Map();
  }

  /** Makes room for those of these strategies that are new, and returns them. */
  admit(strategies) {
    return strategies.filter((strategy) => {
      if (this.strategies.has(strategy.id)) return false;
      const empty = (name) => [name, new Float64Array(this.size).fill(NaN)];
      this.columns.set(strategy.id, Object.fromEntries(this.names.map(empty)));
      return this.strategies.set(strategy.id, strategy);
    });
  }

  /** Takes what the solver found for these strategies, in the draws from `first` on. */
  put(strategies, first, { totals, forces }) {
    const count = forces.length;
    this.forces.set(forces, first);
    for (const [row, { id }] of strategies.entries()) {
      for (const [i, name] of this.names.entries()) {
        this.columns.get(id)[name].set(totals[row].subarray(i * count, (i + 1) * count), first);
      }
    }
    this.kept.clear();
  }

  remembered(key, find) {
    return this.kept.get(key) ?? this.kept.set(key, find()).get(key);
  }

  /** The numbers of the draws that are in, and could be solved. */
  get solved() {
    return this.remembered("solved", () => {
      const [today = { cost: [] }] = this.columns.values();
      const finite = (draw) => Number.isFinite(today.cost[draw] + today.dalys[draw]);
      return [...today.cost.keys()].filter(finite);
    });
  }

  /** A strategy's outcome in each solved draw. */
  of({ id }, outcome) {
    const all = this.columns.get(id)[outcome];
    return this.remembered(`${id} ${outcome}`, () => this.solved.map((draw) => all[draw]));
  }

  mean(strategy, outcome) {
    return this.remembered(`mean ${strategy.id} ${outcome}`, () =>
      mean(this.of(strategy, outcome)),
    );
  }

  /** The mean of each cost that is paid however few children are reached, which every draw has. */
  fixedCosts({ id }) {
    const meanOf = (line) => mean(this.columns.get(id)[line].filter(Number.isFinite));
    return this.remembered(`fixed costs ${id}`, () => this.lines.map(meanOf));
  }
}
