// A chart over time. It is an element of its own, so that its canvas outlives each drawing of the page.

import { html } from "../lib/lit-html.js";
import uPlot from "../lib/uplot.js";

/**
 * @typedef {import("./overview-traffic.js").Step} Step
 *
 * @typedef {object} Series
 * @property {keyof import("./overview-traffic.js").Figures} key
 * @property {string} label
 * @property {string} tone names a colour of overview.css
 * @property {boolean} [isFaint] hollow or dashed, so that not only its colour tells it apart
 *
 * @typedef {object} Plot
 * @property {string} title
 * @property {"bars" | "lines"} kind bars are stacked, and lines have a logarithmic scale
 * @property {Series[]} series
 * @property {(value: number) => string} format
 * @property {(value: number) => string} tick
 *
 * @typedef {{plot: Plot, steps: Step[], stepSeconds: number}} Content
 */

const FEWEST_STEPS = 12;
const FONT = "11px system-ui, sans-serif";
const WHOLE_NUMBERS = Array.from({ length: 12 }, (_, power) =>
  [1, 2, 5].map((digit) => digit * 10 ** power),
).flat();
const CLOCK_STEPS = [15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
const MINUTES = new Intl.DateTimeFormat(undefined, { timeStyle: "short", hourCycle: "h23" });
const SECONDS = new Intl.DateTimeFormat(undefined, { timeStyle: "medium", hourCycle: "h23" });

/**
 * @param {Plot} plot
 * @param {Step[]} steps
 * @param {number} stepSeconds
 */
export function chart(plot, steps, stepSeconds) {
  const peaks = plot.series.map(
    ({ key, label }) =>
      `${label}: at most ${plot.format(Math.max(0, ...steps.map((step) => step[key] ?? 0)))}`,
  );
  return html`<time-chart role="img" .content=${{ plot, steps, stepSeconds }}
    aria-label="${plot.title} over time. In one step, ${peaks.join("; ")}. A table follows the charts."></time-chart>`;
}

class TimeChart extends HTMLElement {
  /** @type {Content} */
  #content = /** @type {any} */ (undefined);
  /** @type {uPlot | undefined} */
  #drawn;
  #readout = Object.assign(document.createElement("span"), { className: "readout" });
  #resizes = new ResizeObserver(() => this.#draw());

  /** @param {Content} content */
  set content(content) {
    this.#content = content;
    this.#drawn?.setData(columns(content));
  }

  connectedCallback() {
    this.append(this.#readout);
    this.#resizes.observe(this);
  }

  disconnectedCallback() {
    this.#resizes.disconnect();
    this.#drawn?.destroy();
    this.#drawn = undefined;
  }

  #draw() {
    const size = { width: this.clientWidth, height: this.clientHeight };
    if (this.#drawn) {
      this.#drawn.setSize(size);
    } else {
      this.#drawn = new uPlot({ ...size, ...this.#options() }, columns(this.#content), this);
    }
  }

  /** @returns {Omit<uPlot.Options, "width" | "height">} */
  #options() {
    const { plot } = this.#content;
    const isBars = plot.kind === "bars";
    const axis = { font: FONT, stroke: this.#colour("plain"), ticks: { show: false }, gap: 4 };
    const series = plot.series.map((each) => (isBars ? this.#bars(each) : this.#line(each)));
    return {
      padding: [8, 24, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
      hooks: { setCursor: [(/** @type {any} */ drawn) => this.#read(drawn.cursor.idx)] },
      scales: {
        x: { range: () => timeRange(this.#content) },
        y: isBars ? { range: countRange } : { distr: 3, range: decadeRange },
      },
      axes: [
        {
          ...axis,
          size: 22,
          gap: 9,
          space: 70,
          incrs: CLOCK_STEPS,
          grid: { show: false },
          values: clockLabels,
        },
        {
          ...axis,
          size: isBars ? 36 : 52,
          space: 28,
          grid: { stroke: this.#colour("line"), width: 1 },
          ...(isBars ? { incrs: WHOLE_NUMBERS } : { splits: decades, filter: all }),
          values: (/** @type {unknown} */ _, /** @type {number[]} */ ticks) =>
            ticks.map((tick) => plot.tick(tick)),
        },
      ],
      series: [{}, ...series.toReversed()],
    };
  }

  /** @param {Series} series */
  #bars({ tone, isFaint }) {
    return {
      paths: uPlot.paths.bars?.({ size: [0.75, 24] }),
      points: { show: false },
      width: isFaint ? 1 : 0,
      stroke: this.#colour(tone),
      fill: this.#colour(isFaint ? `${tone}-faint` : tone),
    };
  }

  /** @param {Series} series */
  #line({ tone, isFaint }) {
    const colour = this.#colour(tone);
    // A step between two silent ones has no line, and would not show without its point.
    const points = { show: true, size: 4, width: 0, fill: colour };
    return { stroke: colour, width: isFaint ? 1.5 : 2, dash: isFaint ? [4, 3] : [], points };
  }

  /**
   * A canvas cannot read a variable, nor choose between light and dark, so the style sheet is asked at each drawing.
   * @param {string} name
   */
  #colour(name) {
    return () => {
      this.style.outlineColor = `var(--${name})`;
      return getComputedStyle(this).outlineColor;
    };
  }

  /** @param {number | null} index of the step under the pointer */
  #read(index) {
    const { plot, steps } = this.#content;
    const step = steps[index ?? -1];
    const values = plot.series.flatMap(({ key, label }) =>
      step?.[key] === undefined ? [] : `${plot.format(step[key])} ${label}`,
    );
    this.#readout.textContent = step
      ? [SECONDS.format(new Date(step.at)), ...values].join(" · ")
      : "";
  }
}
customElements.define("time-chart", TimeChart);

/**
 * The last series comes first: of stacked bars, the tallest must be painted under the others.
 * @param {Content} content
 * @returns {uPlot.AlignedData}
 */
function columns({ plot, steps, stepSeconds }) {
  const values = plot.series.map(({ key }, at) =>
    steps.map((step) =>
      plot.kind === "bars" && step[key]
        ? plot.series.slice(0, at + 1).reduce((sum, below) => sum + (step[below.key] ?? 0), 0)
        : step[key] || null,
    ),
  );
  return [
    steps.map((step) => Date.parse(step.at) / 1000 + stepSeconds / 2),
    ...values.toReversed(),
  ];
}

/**
 * @param {Content} content
 * @returns {[number, number]}
 */
function timeRange({ steps, stepSeconds }) {
  const start = Date.parse(steps[0].at) / 1000;
  return [start, start + Math.max(steps.length, FEWEST_STEPS) * stepSeconds];
}

/** @type {(drawn: unknown, least: number | null, most: number | null) => [number, number]} */
const countRange = (_drawn, _least, most) => [0, Math.max(4, (most ?? 0) * 1.1)];

/** @type {(drawn: unknown, least: number | null, most: number | null) => [number, number]} */
const decadeRange = (_drawn, least, most) => {
  const lowest = Math.floor(Math.log10(least || 0.1));
  return [10 ** lowest, 10 ** Math.max(lowest + 2, Math.ceil(Math.log10(most || 1)))];
};

/** @type {(drawn: unknown, axis: number, least: number, most: number) => number[]} */
const decades = (_drawn, _axis, least, most) =>
  Array.from(
    { length: Math.round(Math.log10(most / least)) + 1 },
    (_, power) => least * 10 ** power,
  );

/** @type {(drawn: unknown, ticks: number[]) => number[]} */
const all = (_drawn, ticks) => ticks;

/** @type {(drawn: unknown, ticks: number[], axis: number, space: number, apart: number) => string[]} */
const clockLabels = (_drawn, ticks, _axis, _space, apart) =>
  ticks.map((second) => (apart < 60 ? SECONDS : MINUTES).format(second * 1000));
