// From parameter values to the outcomes of any strategies, by the plan that equations.py exports.

import { evaluator } from "./graph.js";
import { Kernel } from "./kernel.js";
import { clip } from "./sampling.js";
import { LANES } from "./wasm.js";

/**
 * The force that meets the target, or NaN. It yields forces for the status quo's two totals.
 * Its twin is solvers/forces.py.
 */
function* findForce(target, start, search) {
  const { at_home, most, tolerance, steps, cases_per_infection } = search;
  if (!(start > 0)) return 0;
  let [force, low, high, previous] = [start, at_home ? 0 : -Infinity, Infinity, null];
  for (let step = 0; step < steps; step++) {
    const [first, second] = yield force;
    const gap = at_home
      ? force * (((target / (1 - target)) * second) / first - 1)
      : (target - first / second) / cases_per_infection;
    const slope = previous ? (gap - previous.gap) / (force - previous.force) : -1;
    const proposal = force === 0 && gap <= 0 ? 0 : force - gap / slope;
    if (gap > 0) low = force;
    if (gap < 0) high = force;
    if (Math.abs(proposal - force) <= tolerance * force) return proposal;
    if (!Number.isFinite(gap) || low >= most) break;
    previous = { force, gap };
    const fallback = high === Infinity ? most : (Math.max(low, 0) + high) / 2;
    force = clip(low < proposal && proposal < high ? proposal : fallback, 0, most);
  }
  return NaN;
}

class Solver {
  constructor(plan) {
    const { graph, packages, search, left_over } = plan;
    this.plan = plan;
    this.kernel = new Kernel(plan);
    this.today = this.kernel.program([packages.listed[0].ways]);
    const due = packages.ages.flatMap(({ ways }) => ways.flatMap((way) => way.due));
    const needed = [this.kernel.sources, due, packages.fixed_costs.map(({ yearly }) => yearly)];
    const others = [left_over ?? 0, search ? [search.target, search.start] : []];
    this.evaluate = evaluator(graph, [...needed, ...others].flat());
    this.lanes = Array.from({ length: LANES }, () => new Float64Array(graph.size));
  }

  /** What `solve` needs to know of some strategies, each of which is its way at each age. */
  prepare(strategies) {
    const { ages, fixed_costs } = this.plan.packages;
    const fixed = strategies.map((chosen) => {
      const ways = chosen.map((way, age) => ages[age].ways[way]);
      const withDue = (cost, line) => ({
        ...cost,
        due: [...new Set(ways.map((w) => w.due[line]))],
      });
      return fixed_costs.map(withDue);
    });
    return { program: this.kernel.program(strategies), fixed };
  }

  /**
   * Solves each of `draws`, which maps names to values. Returns the unknown force in each, and for
   * each strategy its outcomes and then its fixed costs, by draw. The outcomes are NaN in a draw
   * that cannot be solved. `known` forces save the search.
   */
  solve({ program, fixed }, draws, known = null) {
    const { kernel, plan } = this;
    const [size, cost] = [draws.length, plan.outcomes.indexOf("cost")];
    const totals = fixed.map(
      ({ length }) => new Float64Array((plan.outcomes.length + length) * size),
    );
    const forces = known ?? new Float64Array(size);
    for (let first = 0; first < size; first += LANES) {
      const lanes = this.lanes.slice(0, size - first);
      for (const [lane, nodes] of lanes.entries()) {
        this.evaluate(nodes, draws[first + lane]);
        if (plan.search) nodes[plan.search.force] = forces[first + lane];
        kernel.load(lane, nodes);
      }
      if (plan.search && !known) forces.set(this.search(lanes), first);
      kernel.run(program);
      for (const [lane, nodes] of lanes.entries()) {
        const [draw, holds] = [first + lane, (node) => nodes[node]];
        for (const [row, own] of totals.entries()) {
          for (let i = 0; i < plan.outcomes.length; i++) {
            own[i * size + draw] = kernel.read(program, row, i, lane);
          }
          for (let line = 0; line < fixed[row].length; line++) {
            const { yearly, at_every_age, due } = fixed[row][line];
            if (!nodes[yearly] || !(at_every_age ? due.every(holds) : due.some(holds))) continue;
            own[cost * size + draw] += nodes[yearly];
            own[(plan.outcomes.length + line) * size + draw] = nodes[yearly];
          }
        }
      }
    }
    return { totals, forces };
  }

  /** Each lane's unknown force, which is left in place. The searches go step by step together. */
  search(lanes) {
    const { kernel, today, plan } = this;
    const { force, target, start, totals } = plan.search;
    const outcomes = totals.map((name) => plan.outcomes.indexOf(name));
    const searches = lanes.map((nodes) => findForce(nodes[target], nodes[start], plan.search));
    let states = searches.map((each) => each.next());
    for (;;) {
      for (const [lane, { value }] of states.entries()) {
        lanes[lane][force] = value;
        kernel.put(lane, force, value);
      }
      if (states.every(({ done }) => done)) return states.map(({ value }) => value);
      kernel.run(today);
      const found = (lane) => outcomes.map((i) => kernel.read(today, 0, i, lane));
      states = states.map((state, lane) => (state.done ? state : searches[lane].next(found(lane))));
    }
  }

  /** Whether, in the draw last solved alone, households left no infection for elsewhere. */
  get householdsExceed() {
    return this.lanes[0][this.plan.left_over] === 0;
  }
}

const solvers = new WeakMap();

export function solverOf(plan) {
  if (!solvers.has(plan)) solvers.set(plan, new Solver(plan));
  return solvers.get(plan);
}
