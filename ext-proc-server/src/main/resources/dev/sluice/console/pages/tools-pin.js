// One tool: its definitions, and the decision on each that waits.

import { ApiError, get } from "../api.js";
import { fieldList, fieldsOf, legible } from "../fields.js";
import { html } from "../lib/lit-html.js";
import { empty, facts } from "../parts.js";
import { time } from "../text.js";
import { link } from "../view.js";
import { decision, doubtsAbout } from "./tools-decision.js";
import { sideBySide } from "./tools-diff.js";
import { isCard, isPinned, STATES, stateBadge } from "./tools-state.js";

/** @typedef {import("./tools-state.js").Pin} Pin */
/** @typedef {import("./tools-state.js").Version} Version */

const EVERY_MS = 5000;

/** @type {Record<string, string>} */
const TITLES = {
  changed: "A change that waits",
  poisoned: "A poisoned definition",
  first_sight: "Pinned at first sight",
  approved: "Pinned by approval",
  locked: "Pinned by the lock file",
};

/** @type {Record<string, string>} */
const DRIFTS = {
  rewording: "A close rewording",
  edited: "Edited, with much the same meaning",
  moved: "The meaning has moved",
};

/**
 * What is on the screen stays until the operator asks for the latest, so nobody approves unread text.
 * @param {import("../view.js").View} view
 * @param {string} id of a pin, or the hash of one of its definitions
 */
export function openPin(view, id) {
  /** @type {{pins: Pin[], content: unknown} | undefined} */
  let shown;
  const renew = async () => {
    shown = undefined;
    await watch.reload();
    document.querySelector("h1")?.focus();
  };
  const load = async () => {
    const pins = await find(id);
    // A hash leads nowhere once its change is rejected.
    if (pins.length === 1 && pins[0].id !== id && !view.ended.aborted) {
      id = pins[0].id;
      history.replaceState(null, "", link(["tools", id]));
    }
    return {
      pins,
      words: pins.some((pin) => pin.definitions.length > 1) && (await import("../lib/diff.js")),
    };
  };
  const draw = (/** @type {{pins: Pin[], words: any}} */ { pins, words }) => {
    if (!shown?.pins.length) {
      const mayDecide = view.may("admin");
      shown = {
        pins,
        content: pins.map((pin) => tool(pin, { mayDecide, renew, diffArrays: words.diffArrays })),
      };
    }
    const isStale = JSON.stringify(pins) !== JSON.stringify(shown.pins);
    return html`<p><a href=${link(["tools"])}>All tools</a></p>
      ${shown.content} ${pins.length || isStale ? "" : unknown()} ${isStale ? stale(renew) : ""}`;
  };
  const watch = view.watch(load, draw, EVERY_MS);
}

/**
 * @param {string} id
 * @returns {Promise<Pin[]>}
 */
async function find(id) {
  try {
    return await get("/pins/definitions", { id });
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) {
      return [];
    }
    throw error;
  }
}

function unknown() {
  return empty(
    "This definition is unknown",
    "It may have been rejected, replaced or forgotten since the link was made. Look for the tool in the list.",
  );
}

/** @param {() => void} renew */
function stale(renew) {
  return html`<div class="notice warn stale-pin over-page" role="alert">
    <span><strong>This tool's record has changed since you opened it.</strong> You still see the earlier one.</span>
    <button type="button" @click=${renew}>Show the latest</button>
  </div>`;
}

/** @typedef {{mayDecide: boolean, renew: () => Promise<void>, diffArrays: import("./tools-diff.js").Differ}} Means */

/**
 * @param {Pin} pin
 * @param {Means} means
 */
function tool(pin, means) {
  const waitingFirst = pin.definitions.toSorted(
    (one, other) => Number(isPinned(one)) - Number(isPinned(other)),
  );
  return html`<h2 class="tool-name">${legible(pin.tool)}</h2>
    ${facts([
      ["Kind", isCard(pin) ? "Agent Card" : ""],
      [
        "Server",
        html`<a href=${link(["tools"], { server: pin.server })}>${legible(pin.server)}</a>`,
      ],
      ["State", html`${stateBadge(pin)} ${STATES[pin.state]?.meaning}`],
    ])}
    ${waitingFirst.map((version) => definition(pin, version, means))}`;
}

/**
 * @param {Pin} pin
 * @param {Version} version
 * @param {Means} means
 */
function definition(pin, version, means) {
  const { shadows, definition: text } = version;
  const base = pin.definitions.find((each) => each.hash === version.pinned_hash);
  const likeness =
    shadows &&
    html`Its ${shadows.by} is like that of
      <a href=${link(["tools"], { server: shadows.server, search: shadows.tool })}>${legible(shadows.tool)}</a>
      on ${legible(shadows.server)}`;
  const whole = text ? fieldList(fieldsOf(text)) : "";
  const doubts = doubtsAbout(version).map((doubt) => html`<div class="notice warn">${doubt}</div>`);
  // While a change waits, a second Approve under the old text would only mislead.
  const isOpen =
    !isPinned(version) || (version.standing === "first_sight" && pin.definitions.every(isPinned));
  const choice = means.mayDecide
    ? decision(pin, version, means.renew)
    : html`<p>To decide on it, sign in with a token that has the role admin.</p>`;
  return html`<section class="panel definition">
    <h3>${TITLES[version.standing]}</h3>
    ${facts([
      ["First seen", version.first_seen && time(version.first_seen)],
      ["Hash", html`<code>${version.hash}</code>`],
      ["Drift", DRIFTS[version.drift ?? ""]],
      ["Likeness", likeness],
    ])}
    ${doubts}
    ${base && !base.definition ? html`<p>The text of the pinned definition was not kept, so this cannot be compared with it.</p>` : ""}
    ${
      text && base?.definition
        ? html`${sideBySide(base.definition, text, means.diffArrays)}
            <details><summary>The whole new definition</summary>${whole}</details>`
        : whole
    }
    ${isOpen ? choice : ""}
  </section>`;
}
