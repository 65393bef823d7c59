// Joins the address, the controls, the model and what is shown.

import { showCurves } from "./curves.js";
import { Decision } from "./decision.js";
import { byId, fill, html, say } from "./dom.js";
import { useCurrency } from "./money.js";
import { Panel } from "./panel.js";
import { showPlane } from "./plane.js";
import { Sample } from "./sample.js";
import { asYaml, download, resultsCsv, stepsCsv } from "./saving.js";
import { Session } from "./session.js";
import { showSteps } from "./steps.js";
import { baseCase, showCautions, showChanges, showCurrency, showStrategies } from "./tables.js";
import { unpacked } from "./unpacking.js";
import { showBasis, showVerdict } from "./verdict.js";

const SETTLE = 100; // ms after a change before the draws begin, since a drag makes many changes
const REFRESH = 250; // ms between redraws while they come in

class Page {
  constructor(data) {
    this.rules = data.rules;
    this.seed = data.seed;
    this.sets = unpacked(data);
    this.sample = new Sample(data, () => this.arrived());
    const byTitle = this.sets.toSorted((a, b) => a.title.localeCompare(b.title));
    const option = ({ name, title }) => html("option", { value: name }, title);
    fill(byId("set"), byTitle.map(option));
    this.listen();
    this.open();
  }

  listen() {
    const on = (id, event, action) => byId(id).addEventListener(event, action);
    const visit = (name) => {
      history.pushState(null, "", `#set=${encodeURIComponent(name)}`);
      this.open();
    };
    const save = (ending, text, type) => download(`${this.session.set.name}-${ending}`, text, type);
    on("set", "change", () => visit(byId("set").value));
    on("reset-all", "click", () => {
      visit(this.session.set.name);
      this.panel.controls.get("wtp").slider.focus();
    });
    on("search", "input", () => {
      this.panel.search(byId("search").value);
      this.panel.show(this.decision);
    });
    on("zoom-out", "change", () => this.showResults());
    on("save-steps", "click", () => save("steps.csv", stepsCsv(this.decision), "text/csv"));
    on("save-csv", "click", () => {
      save("results.csv", resultsCsv(this.baseCase, this.decision), "text/csv");
    });
    on("save-yaml", "click", () => save("changes.yaml", asYaml(this.session.inputs), "text/yaml"));
    // The address holds the state, so a link within the page must leave it alone.
    for (const link of document.querySelectorAll("a[href^='#']")) {
      link.addEventListener("click", (event) => {
        event.preventDefault();
        byId(link.hash.slice(1)).focus();
      });
    }
    addEventListener("hashchange", () => this.open());
    addEventListener("resize", () => this.showResults());
    matchMedia("print").addEventListener("change", () => this.showResults());
  }

  /** Shows what the address asks for. */
  open() {
    this.oldAddress = null;
    const pairs = new URLSearchParams(location.hash.slice(1));
    const asked = pairs.get("set") ?? this.sets[0].name;
    pairs.delete("set");
    const named = (set) => set.spellings.includes(asked.toLowerCase());
    const found = this.sets.find(({ name }) => name === asked) ?? this.sets.find(named);
    const set = found ?? this.session?.set ?? this.sets[0];
    if (set !== this.session?.set) this.choose(set);
    if (found) this.session.restore(pairs);
    else this.session.notices = [`This page has no set “${asked}”, so the address was not used.`];
    byId("not-running")?.remove();
    this.panel.search(byId("search").value);
    this.show();
  }

  choose(set) {
    useCurrency(set.currency);
    this.session = new Session(set, this.rules);
    this.unchanged = { base: this.session.base };
    this.panel = new Panel(this.session, (estimate, text) => {
      this.session.change(estimate, text);
      this.oldAddress = location.hash;
      this.show();
    });
    byId("set").value = set.name;
    document.title = `Screening children for TB: ${set.title}`;
    say(byId("notice"), set.notice);
    showCurrency();
  }

  show() {
    const { session } = this;
    const edits = String([session.set.name, ...session.inputs.edits]);
    if (edits !== this.edits) {
      this.edits = edits;
      this.drawsAreOld = true;
      this.sample.clear();
      // The answer is shorter until the draws are in, and the controls below it must not jump.
      byId("verdict").style.minHeight = `${byId("verdict").offsetHeight}px`;
      byId("steps").style.minHeight = `${byId("steps").offsetHeight}px`;
    }
    const unused = [...session.refused].map(([name, { message }]) => {
      const label = this.panel.labelOf(name);
      return `${label}: ${message} The last good result is shown.`;
    });
    const notices = [...session.notices, ...unused];
    this.showResults(false);
    fill(
      byId("notices"),
      notices.map((notice) => html("p", { class: "problem" }, notice)),
    );
    this.panel.show(this.decision);
    showChanges(session);
    showCautions(session);
    clearTimeout(this.settling);
    this.settling = setTimeout(() => this.settled(), SETTLE);
  }

  settled() {
    // An address that was given since the change is newer still.
    if (this.oldAddress === location.hash) history.replaceState(null, "", this.session.address());
    if (this.drawsAreOld) this.sample.start(this.session);
    else showCurves(this.decision, byId("plane").clientWidth);
    Object.assign(this, { oldAddress: null, drawsAreOld: false });
  }

  arrived() {
    if (this.sample.final) this.showResults();
    else this.refreshing ??= setTimeout(() => this.showResults(), REFRESH);
  }

  /** Everything that depends on the draws. The curves are slow, so they wait until `settled`. */
  showResults(settled = true) {
    clearTimeout(this.refreshing);
    this.refreshing = null;
    const { session, sample, unchanged } = this;
    const { ladder, final } = sample;
    const stage = final ? "final" : ladder ? "provisional" : "base";
    const decision = new Decision(session, ladder ?? session.base, stage);
    const edited = session.inputs.edits.size > 0;
    if (final && !edited) unchanged.final = final;
    this.decision = decision;
    const width = byId("plane").clientWidth;
    showPlane(decision, width);
    if (settled || !final) showCurves(decision, width);
    showVerdict(session, decision, sample);
    const before = edited && unchanged[stage];
    showSteps(decision, before ? before.table([], decision.spentOn(before)) : []);
    showBasis(decision, sample, this.seed);
    // The base case of all strategies does not depend on the threshold or the budget.
    if (this.tabled !== (final ?? session.base)) {
      this.tabled = final ?? session.base;
      this.baseCase = baseCase(session, final?.strategies ?? session.set.model.packages.listed);
      showStrategies(this.baseCase);
    }
    byId("save-steps").disabled = !final;
    if (final) for (const id of ["verdict", "steps"]) byId(id).style.minHeight = "";
  }
}

window.explorer = new Page(JSON.parse(byId("data").textContent));
