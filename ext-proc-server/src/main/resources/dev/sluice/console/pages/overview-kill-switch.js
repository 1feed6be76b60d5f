// The kill switch: what it stops, and throwing and releasing it.

import { post } from "../api.js";
import { html } from "../lib/lit-html.js";
import { announce, badge, confirmed } from "../parts.js";
import { time, untrusted, visible } from "../text.js";

/**
 * @typedef {object} Stop
 * @property {"all" | "agent" | "server"} scope
 * @property {string} name
 * @property {"config" | "api" | "signal" | "sentinel"} source
 * @property {string} message
 * @property {string} [by]
 * @property {string} [since]
 */

/** The sources that the admin API cannot lift. */
const ELSEWHERE = {
  config: {
    name: "the configuration",
    remedy: html`take it out of <code>kill_switch</code> there`,
  },
  signal: { name: "a signal", remedy: html`send this process <code>SIGUSR1</code> again` },
  sentinel: {
    name: "the sentinel file",
    remedy: html`edit or remove the file at <code>kill_switch.sentinel_file</code>`,
  },
};

/**
 * @param {import("../view.js").View} view
 * @param {{active: boolean, stops: Stop[], store_read: boolean}} state
 * @param {() => void} reload
 */
export function killSwitchPanel(view, { active, stops, store_read }, reload) {
  const isAdmin = view.may("admin");
  const [word, tone] = summary(active, stops, store_read);
  const isThrownHere = stops.some((stop) => stop.scope === "all" && stop.source === "api");
  // A failed request may still have stopped this replica, so the state is read again either way.
  const act = (/** @type {() => Promise<void>} */ ask) => async () => {
    await ask();
    reload();
    if (!view.ended.aborted) {
      document.getElementById("kill-switch")?.focus();
    }
  };
  const row = (/** @type {Stop} */ stop) =>
    html`<li>
      <div>
        <strong>${subject(stop)}</strong> ${stop.message ? html`<q>${untrusted(stop.message)}</q>` : ""}
        <small>${origin(stop)}</small>
      </div>
      ${
        isAdmin && stop.source === "api"
          ? html`<button type="button" class="outline secondary" aria-label="Release ${plainSubject(stop)}"
              @click=${act(() => release(stop, stops))}>Release…</button>`
          : ""
      }
    </li>`;
  const throwButton = html`<button type="button" class="outline stop" @click=${act(throwSwitch)}>Stop traffic…</button>`;
  return html`<section class="panel kill-switch ${tone}">
    <h2 id="kill-switch" tabindex="-1">Kill switch <span role="status">${badge(word, tone)}</span></h2>
    ${
      stops.length
        ? html`<ul class="stops">${stops.map(row)}</ul>`
        : html`<p>Nothing is stopped${store_read ? "" : " here"}. Once thrown, it refuses new calls and cuts open streams.</p>`
    }
    ${store_read ? "" : html`<p>This replica has not read Redis yet, so it may not know of every stop.</p>`}
    ${isAdmin && !isThrownHere ? throwButton : ""}
    ${isAdmin ? "" : html`<p><small>To throw or release it, sign in with a token that has the role admin.</small></p>`}
  </section>`;
}

/**
 * @param {boolean} active
 * @param {Stop[]} stops
 * @param {boolean} isKnown
 * @returns {[string, import("../parts.js").Tone]}
 */
function summary(active, stops, isKnown) {
  if (active) {
    return ["on: all traffic is stopped", "bad"];
  }
  if (stops.length) {
    return ["on for some traffic", "warn"];
  }
  return isKnown ? ["off", "good"] : ["not known", "warn"];
}

/** @param {Stop} stop */
function subject({ scope, name }) {
  return scope === "all"
    ? "All traffic"
    : html`${scope === "agent" ? "Agent" : "Server"} ${untrusted(name)}`;
}

/** @param {Pick<Stop, "scope" | "name">} stop */
function plainSubject({ scope, name }) {
  return scope === "all" ? "all traffic" : `the ${scope} ${visible(name)}`;
}

/** @param {Stop} stop */
function origin({ source, by, since = "" }) {
  return source === "api"
    ? html`Stopped by ${untrusted(by)} at ${time(since)}.`
    : html`Stopped by ${ELSEWHERE[source].name}. To release it, ${ELSEWHERE[source].remedy}.`;
}

/** @param {Pick<Stop, "scope" | "name">} stop */
function target({ scope, name }) {
  return scope === "all" ? {} : { [scope]: name };
}

async function throwSwitch() {
  await confirmed({
    title: "Throw the kill switch?",
    verb: "Stop traffic",
    body: html`<div class="stop-form">
      <p>New calls are refused and open streams are cut, in monitor mode too, until someone releases the switch.
        It reaches every replica that shares this one's Redis.</p>
      <fieldset>
        <legend>What to stop</legend>
        <label><input type="radio" name="scope" value="all" checked>All traffic</label>
        <label><input type="radio" name="scope" value="agent">One agent</label>
        <label><input type="radio" name="scope" value="server">One server</label>
      </fieldset>
      <label class="name">Its name, as decisions show it <input name="name" maxlength="512" autocomplete="off"></label>
      <label>Message for the agents (optional) <input name="message" maxlength="200" autocomplete="off"></label>
    </div>`,
    action: async (form) => {
      const stop = {
        scope: /** @type {Stop["scope"]} */ (form.get("scope")),
        name: String(form.get("name")),
      };
      await post("/killswitch", { active: true, message: form.get("message"), ...target(stop) });
      announce(`Stopped ${plainSubject(stop)}.`);
    },
  });
}

/**
 * @param {Stop} stop
 * @param {Stop[]} stops
 */
async function release(stop, stops) {
  const covers = (/** @type {Stop} */ other) =>
    other.scope === "all" || (other.scope === stop.scope && other.name === stop.name);
  const others = stops.filter((other) => other !== stop && covers(other));
  const staysStopped = html`<div class="notice warn">
    <strong>It will stay stopped</strong>, since this lifts only one of its stops.
    ${others.map((other) => html`<div>${subject(other)}: ${origin(other)}</div>`)}
  </div>`;
  await confirmed({
    title: "Release the kill switch?",
    verb: "Release",
    body: html`<p><strong>${subject(stop)}</strong>: ${origin(stop)}</p>
      ${others.length ? staysStopped : html`<p>Calls will pass again, under the policies in force.</p>`}`,
    action: async () => {
      /** @type {{active: boolean, source: Stop["source"]}} */
      const { active, source } = await post("/killswitch", { active: false, ...target(stop) });
      const keeper = source === "api" ? "another operator" : ELSEWHERE[source].name;
      announce(
        active
          ? `Released, but ${keeper} still stops ${plainSubject(stop)}.`
          : `Released ${plainSubject(stop)}.`,
      );
    },
  });
}
