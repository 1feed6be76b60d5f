// What a pin's state means.

import { html } from "../lib/lit-html.js";
import { badge } from "../parts.js";

/**
 * @typedef {object} Version
 * @property {string} hash
 * @property {"first_sight" | "locked" | "approved" | "changed" | "poisoned"} standing
 * @property {string} [first_seen]
 * @property {string} [drift]
 * @property {{server: string, tool: string, by: string}} [shadows]
 * @property {"whole" | "redacted" | "not_kept"} [text]
 * @property {string | null} [definition]
 * @property {string | null} [pinned_hash]
 */

/** @typedef {{id: string, server: string, tool: string, state: string, saved: boolean, definitions: Version[]}} Pin */

/** @type {Record<string, {tone: import("../parts.js").Tone, waits: number, meaning: string}>} */
export const STATES = {
  changed: {
    tone: "warn",
    waits: 3,
    meaning: "The server has listed a definition that is not the pinned one.",
  },
  poisoned: {
    tone: "bad",
    waits: 2,
    meaning: "The scan objected to it at first sight, so nothing is pinned.",
  },
  shadowing: {
    tone: "warn",
    waits: 2,
    meaning: "It is like a tool that another server listed earlier.",
  },
  reworded: {
    tone: "warn",
    waits: 1,
    meaning: "The server has listed a close rewording of the pinned definition.",
  },
  pinned: {
    tone: "plain",
    waits: 0,
    meaning:
      "Pinned at first sight. A policy with pins.on_new: withhold holds it back until it is approved.",
  },
  approved: { tone: "good", waits: 0, meaning: "An operator has approved it." },
  locked: { tone: "good", waits: 0, meaning: "The lock file pins it." },
};

/** @param {Pin} pin */
export function stateBadge(pin) {
  const hidesPoison =
    pin.state !== "poisoned" && pin.definitions.some((each) => each.standing === "poisoned");
  return html`${badge(pin.state, STATES[pin.state]?.tone)} ${hidesPoison ? badge("poisoned", "bad") : ""}
    ${pin.saved ? "" : badge("not saved", "warn")}`;
}

/** @param {Pin} pin */
export function isCard(pin) {
  return pin.tool.startsWith("card:");
}

/** @param {Version} version */
export function isPinned({ standing }) {
  return standing !== "changed" && standing !== "poisoned";
}
