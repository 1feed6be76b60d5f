// From monitor to enforce. The trail is long to read, so this page asks only when it is told to.

import { get } from "../api.js";
import { html } from "../lib/lit-html.js";
import { badge, empty, facts, problem, snippet, table } from "../parts.js";
import { count, time, untrusted } from "../text.js";
import { link } from "../view.js";

const SPANS = [
  ["1h", "The last hour"],
  ["1d", "The last day"],
  ["7d", "The last week"],
  ["30d", "The last 30 days"],
  ["", "All that is kept"],
];

/** What can be read well within the time that a request is given. */
const MOST_DECISIONS = 100_000;
const FIRST_ROWS = 15;

/** @param {import("../view.js").View} view */
export function suggest(view) {
  let since = "7d";
  let isBusy = false;
  /** @type {any} */
  let answer;
  /** @type {unknown} */
  let failure;
  /** @type {Set<string>} */
  const opened = new Set();

  const load = async () => {
    isBusy = true;
    draw();
    try {
      answer = await get("/suggest", { since, limit: MOST_DECISIONS });
      failure = undefined;
    } catch (error) {
      answer = undefined;
      failure = error;
    }
    isBusy = false;
    draw();
  };

  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    if (!isBusy) {
      since = String(new FormData(/** @type {HTMLFormElement} */ (event.target)).get("since"));
      load();
    }
  };

  /** @type {Rows} */
  const rows = (caption, columns, all) => {
    const toggle = () => {
      opened.delete(caption) || opened.add(caption);
      draw();
    };
    const isOpen = opened.has(caption);
    return html`${table(caption, columns, isOpen ? all : all.slice(0, FIRST_ROWS))}
    ${
      all.length > FIRST_ROWS
        ? html`<p><button type="button" class="outline secondary" @click=${toggle}>
          ${isOpen ? "Show fewer" : `Show all ${count(all.length)}`}
        </button></p>`
        : ""
    }`;
  };

  const draw = () =>
    view.show(html`<div class="suggest">
      <p>What enforcing would have blocked, and a draft that allows each agent only what it used. Nothing here changes Sluice.</p>
      <form class="actions" @submit=${submit}>
        <label for="suggest-since">Traffic of</label>
        <select id="suggest-since" name="since">
          ${SPANS.map(([value, name]) => html`<option value=${value} ?selected=${value === since}>${name}</option>`)}
        </select>
        <button aria-busy=${isBusy}>Read the trail</button>
        <span role="status">${isBusy ? "Reading. A long trail takes some seconds." : ""}</span>
      </form>
      ${failure ? problem(failure) : ""} ${answer ? report(answer, rows) : ""}
    </div>`);

  load();
}

/** @typedef {(caption: string, columns: [string, (row: any) => unknown][], all: any[]) => unknown} Rows */

/**
 * @param {any} answer
 * @param {Rows} rows
 */
function report(answer, rows) {
  const { totals } = answer;
  if (!totals.decisions) {
    return html`${empty(
      "Nothing to draw from yet",
      html`Set <code>mode: monitor</code> in a policy, let your agents work through Sluice, and read the trail again.`,
    )}${notes(answer.notes)}`;
  }
  return html`<div class="panel">
      ${facts([
        [
          "Read",
          html`${count(totals.decisions)} decisions, from ${time(answer.first)} to ${time(answer.last)}`,
        ],
        ["In monitor mode", count(totals.monitored)],
        ["Would be stopped", count(totals.would_block)],
        ["Were stopped", count(totals.blocked)],
      ])}
    </div>
    ${notes(answer.notes)} ${objections(answer, rows)} ${uses(answer, rows)} ${pins(answer.pins, rows)}
    ${answer.draft ? steps(answer) : ""}`;
}

/** @param {string[]} all */
function notes(all) {
  return html`<div class="notice warn" ?hidden=${!all.length}>
    <strong>Before you rely on this</strong>
    <ul>${all.map((note) => html`<li>${untrusted(note)}</li>`)}</ul>
  </div>`;
}

/** @param {any} row */
function subject({ tool, method }) {
  return tool && method !== "tools/call"
    ? html`${untrusted(tool)}, in ${untrusted(method)}`
    : untrusted(tool || method);
}

/** @param {any} row */
function latest(row) {
  return row.receipt
    ? html`<a href=${link(["decisions", row.receipt])}>${time(row.last)}</a>`
    : time(row.last);
}

/**
 * @param {any} answer
 * @param {Rows} rows
 */
function objections({ would_block: all, totals }, rows) {
  const none = totals.monitored
    ? "Nothing. The policies in monitor mode would have let all of this through."
    : html`Nothing more: this traffic was enforced on. To try a draft first, set <code>mode: monitor</code>.`;
  return html`<h2>What enforcing would have blocked</h2>
    ${
      all.length
        ? html`<p>Open the latest of each. If it was a false alarm, its page has the exemption.</p>
          ${rows(
            "What enforcing would have blocked",
            [
              ["Action", (row) => badge(row.action)],
              ["Agent", (row) => untrusted(row.agent)],
              ["Tool", subject],
              ["Reason", (row) => untrusted(row.reason)],
              ["Rule", (row) => untrusted(row.rule)],
              ["Times", (row) => count(row.count)],
              ["Latest", latest],
            ],
            all,
          )}`
        : html`<p>${none}</p>`
    }`;
}

/**
 * @param {any} answer
 * @param {Rows} rows
 */
function uses({ used, left_out: leftOut }, rows) {
  /** @type {[string, (row: any) => unknown][]} */
  const columns = [
    [
      "Agent",
      (row) =>
        html`${untrusted(row.agent)} ${row.authenticated ? "" : badge("by address", "warn")}`,
    ],
    ["Server", (row) => untrusted(row.server)],
    ["Used", (row) => html`${untrusted(row.name)} ${row.kind === "tool" ? "" : badge(row.kind)}`],
  ];
  const times = (/** @type {any} */ row) =>
    html`${count(row.count)} ${row.warned ? badge(`${count(row.warned)} warned of`, "warn") : ""}`;
  const why = (/** @type {any} */ row) =>
    html`${untrusted(row.why)} ${row.drafted ? badge("allowed for other calls", "warn") : ""}`;
  return html`${
    used.length
      ? html`<h2>What the draft allows</h2>
        ${rows("What the draft allows", [...columns, ["Times", times], ["Latest", latest]], used)}`
      : ""
  }
  ${
    leftOut.length
      ? html`<h2>What earned no permission</h2>
        <p>If an agent does need one of these, add it to the draft yourself.</p>
        ${rows("What earned no permission", [...columns, ["Why", why], ["Times", times], ["Latest", latest]], leftOut)}`
      : ""
  }`;
}

/**
 * @param {any[]} all
 * @param {Rows} rows
 */
function pins(all, rows) {
  const standing = (/** @type {any} */ row) => {
    if (!row.locked) {
      return badge("not locked", "bad");
    }
    return row.state === "first_sight"
      ? badge("locked, unreviewed", "warn")
      : badge("locked", "good");
  };
  return all.length
    ? html`<h2>Tools in the lock file</h2>
        ${rows(
          "Tools in the lock file",
          [
            ["Server", (row) => untrusted(row.server)],
            [
              "Tool",
              (row) =>
                html`<a href=${link(["tools"], { server: row.server, search: row.tool })}>${untrusted(row.tool)}</a>`,
            ],
            ["State", standing],
            ["Why", (row) => row.why],
          ],
          all.toSorted((one, other) => one.locked - other.locked),
        )}`
    : "";
}

/** @param {any} answer */
function steps({ draft, lock_file: lockFile }) {
  return html`<h2>From monitor to enforce</h2>
    <ol>
      <li>Read the draft${lockFile ? " and the lock file" : ""}, and remove what should not have been used.</li>
      <li>
        Copy each <code>suggested-*</code> policy into your configuration, and add it to the
        <code>extends</code> of your own.
        ${lockFile ? html`Copy <code>pins_file</code> too, and put the lock file beside it.` : ""}
        Run <code>sluice check</code>.
      </li>
      <li>Keep <code>mode: monitor</code> for a while. This page then shows what the draft would block.</li>
      <li>Set <code>mode: enforce</code>. Sluice reloads the file by itself.</li>
    </ol>
    ${file("the draft", "suggested.yaml", draft, true)}
    ${lockFile ? file("the lock file", "suggested-pins.json", lockFile, false) : ""}`;
}

/**
 * @param {string} what
 * @param {string} name
 * @param {string} text
 * @param {boolean} isOpen
 */
function file(what, name, text, isOpen) {
  const download = () => {
    const anchor = document.createElement("a");
    anchor.href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
    anchor.download = name;
    anchor.click();
    setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
  };
  return html`<section class="panel" aria-label=${name}>
    <div class="actions">
      <h3>${name}</h3>
      <button type="button" @click=${download}>Download ${what}</button>
    </div>
    <details ?open=${isOpen}><summary>Text of ${what}</summary>${snippet(what, text)}</details>
  </section>`;
}
