// The traffic of a span: figures, charts, and the names that lead.

import { html } from "../lib/lit-html.js";
import { table } from "../parts.js";
import { count, time, untrusted } from "../text.js";
import { link } from "../view.js";
import { chart } from "./overview-chart.js";

/**
 * @typedef {{calls: number, findings: number, blocked: number, monitored: number}} Counts
 * @typedef {Counts & {p50_ms?: number, p99_ms?: number}} Figures
 * @typedef {Figures & {at: string}} Step
 * @typedef {Counts & {name: string}} Ranked
 * @typedef {{span: string, step_seconds: number, counted_since: string, steps: Step[], total: Figures,
 *   agents: Ranked[], tools: Ranked[], reasons: Ranked[]}} Stats
 */

export const SPANS = [
  { word: "5m", label: "5 min" },
  { word: "1h", label: "1 hour" },
  { word: "6h", label: "6 hours" },
  { word: "24h", label: "24 hours" },
];
const SHOWN_NAMES = 5;
const LAST_BUCKET_MS = 1000;
const COMPACT = new Intl.NumberFormat(undefined, { notation: "compact" });
const TWO_DIGITS = new Intl.NumberFormat(undefined, { maximumSignificantDigits: 2 });

/** @type {import("./overview-chart.js").Plot[]} */
const PLOTS = [
  {
    title: "Calls",
    kind: "bars",
    format: count,
    tick: COMPACT.format,
    series: [{ key: "calls", label: "calls", tone: "calm" }],
  },
  {
    title: "Blocks",
    kind: "bars",
    format: count,
    tick: COMPACT.format,
    series: [
      { key: "blocked", label: "blocked", tone: "alarm" },
      { key: "monitored", label: "only monitored", tone: "caution", isFaint: true },
    ],
  },
  {
    title: "Added latency",
    kind: "lines",
    format: millis,
    tick: (value) => (value < 1000 ? `${TWO_DIGITS.format(value)} ms` : `${value / 1000} s`),
    series: [
      { key: "p50_ms", label: "median", tone: "calm" },
      { key: "p99_ms", label: "99th percentile", tone: "tail", isFaint: true },
    ],
  },
];

/** @param {number} value */
function millis(value) {
  return value < LAST_BUCKET_MS ? `${TWO_DIGITS.format(value)} ms` : "≥ 1 s";
}

/**
 * @param {Stats} stats
 * @param {string} span the chosen one, whose figures may still be on their way
 * @param {(span: string) => void} choose
 */
export function traffic(stats, span, choose) {
  const option = (/** @type {typeof SPANS[0]} */ { word, label }) =>
    html`<button type="button" aria-pressed=${word === span} @click=${() => choose(word)}>${label}</button>`;
  const since = stats.span;
  const isSilent = !stats.total.calls && !stats.total.findings;
  return html`<div class="traffic-head">
      <h2>Traffic</h2>
      <small>This replica only, counted since its start at ${time(stats.counted_since)}</small>
      <div class="spans" role="group" aria-label="Span">${SPANS.map(option)}</div>
    </div>
    ${
      isSilent
        ? html`<div class="notice plain"><strong>No calls in this span.</strong> Choose a longer one, or point an MCP
            client at the gateway. If calls should be arriving, <code>sluice doctor</code> tests the way here.</div>`
        : ""
    }
    <div class="thirds">${PLOTS.map((plot) => chartPanel(plot, stats))}</div>
    <div class="thirds">
      ${ranking("Top agents", { filter: "agent", since }, stats.agents, "calls", "No agent has called.")}
      ${ranking("Top tools", { filter: "tool", since }, stats.tools, "calls", "No tool was called.")}
      ${ranking("Top reasons", { filter: "reason", since }, stats.reasons, "findings", "Nothing was blocked, changed or warned of.")}
    </div>
    <p class="small-print">
      A call is any request that Sluice judged. Blocks include responses; one that is only monitored was reported, and
      passed. Added latency is Sluice's own time for each chunk of a body, with any wait for Redis but not for a person,
      estimated from a histogram. It leaves out the checks on headers and the hop from the gateway.
    </p>
    <details>
      <summary>The charts as a table</summary>
      ${stepTable(stats.steps)}
    </details>`;
}

/**
 * @param {import("./overview-chart.js").Plot} plot
 * @param {Stats} stats
 */
function chartPanel(plot, { steps, step_seconds, total }) {
  const figure = (/** @type {import("./overview-chart.js").Series} */ series) =>
    html`<div class="figure">
      <b>${figureOf(plot, series, total)}</b> <span class="key ${series.tone} ${series.isFaint ? "faint" : ""}">${series.label}</span>
    </div>`;
  const step = step_seconds < 60 ? `${step_seconds} s` : `${step_seconds / 60} min`;
  return html`<section class="panel">
    <h3>${plot.title} <small>${plot.kind === "bars" ? `a bar is ${step}` : "log scale"}</small></h3>
    <div class="figures">${plot.series.map(figure)}</div>
    ${chart(plot, steps, step_seconds)}
  </section>`;
}

/**
 * @param {import("./overview-chart.js").Plot} plot
 * @param {import("./overview-chart.js").Series} series
 * @param {Figures} figures
 */
function figureOf(plot, series, figures) {
  const value = figures[series.key];
  return value === undefined ? "–" : plot.format(value);
}

/** @param {Step[]} steps */
function stepTable(steps) {
  /** @type {[string, (step: Step) => unknown][]} */
  const columns = PLOTS.flatMap((plot) =>
    plot.series.map((series) => [
      series.label.replace(/^./, (first) => first.toUpperCase()),
      (step) => figureOf(plot, series, step),
    ]),
  );
  return table(
    "Traffic by step, newest first",
    [["From", (step) => time(step.at)], ...columns],
    steps.toReversed(),
  );
}

/**
 * @param {string} title
 * @param {{filter: string, since: string}} search on the decisions page
 * @param {Ranked[]} names
 * @param {"calls" | "findings"} measure
 * @param {string} ifNone
 */
function ranking(title, { filter, since }, names, measure, ifNone) {
  const most = Math.max(1, ...names.map((each) => each[measure]));
  const row = (/** @type {Ranked} */ each) => {
    const share = (/** @type {number} */ part) =>
      `${(100 * Math.min(part, each[measure])) / most}%`;
    const blocks = [
      each.blocked ? `${count(each.blocked)} blocked` : "",
      each.monitored ? `${count(each.monitored)} monitored` : "",
    ];
    return html`<li>
      <a href=${link(["decisions"], { [filter]: each.name, since })}>${untrusted(each.name)}</a>
      <small>${blocks.filter(Boolean).join(", ")}</small>
      <b>${count(each[measure])}</b>
      <svg aria-hidden="true">
        <rect class="calm" height="100%" width=${share(each[measure])}></rect>
        <rect class="caution" height="100%" width=${share(each.blocked + each.monitored)}></rect>
        <rect class="alarm" height="100%" width=${share(each.blocked)}></rect>
      </svg>
    </li>`;
  };
  return html`<section class="panel">
    <h3>${title} <small>by ${measure === "calls" ? "calls" : "decisions"}</small></h3>
    ${names.length ? html`<ol class="ranking">${names.slice(0, SHOWN_NAMES).map(row)}</ol>` : html`<p><small>${ifNone}</small></p>`}
  </section>`;
}
