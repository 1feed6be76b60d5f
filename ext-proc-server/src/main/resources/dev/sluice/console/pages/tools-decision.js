// Approving or rejecting one definition.

import { path, post } from "../api.js";
import { html, render } from "../lib/lit-html.js";
import { announce, confirmed, problem } from "../parts.js";
import { isPinned } from "./tools-state.js";

/** @typedef {import("./tools-state.js").Pin} Pin */
/** @typedef {import("./tools-state.js").Version} Version */

/** @param {Version} version */
export function doubtsAbout({ standing, text }) {
  return [
    standing === "poisoned" &&
      "The scan objected to this definition. Approving pins it, and does not exempt it from the scan.",
    text === "redacted" &&
      "It holds secrets, which are not shown. What is behind a mask may have changed too.",
    text === "not_kept" &&
      "Its text was not kept, only its hash. Read it at the server before you approve it.",
  ].filter(Boolean);
}

/**
 * Each button names the hash of the text above it.
 * @param {Pin} pin
 * @param {Version} version
 * @param {() => Promise<void>} renew
 */
export function decision(pin, version, renew) {
  const pinned = pin.definitions.filter(isPinned).length;
  const waits = !isPinned(version);
  const decide =
    (/** @type {"approve" | "reject"} */ verb) => async (/** @type {MouseEvent} */ event) => {
      const form = /** @type {HTMLFormElement} */ (
        /** @type {HTMLButtonElement} */ (event.target).form
      );
      // The second half of a double click could land on the next change.
      if (event.detail > 1) {
        return;
      }
      const keep = waits ? new FormData(form).has("keep") : pinned > 1;
      const action = () =>
        post(
          path`/pins/${version.hash}/${verb}` + path`?id=${pin.id}`,
          verb === "approve" ? { keep } : {},
        );
      const doubts = verb === "approve" ? doubtsAbout(version) : [];
      const body = doubts.map((doubt) => html`<p>${doubt}</p>`);
      const failure = /** @type {HTMLElement} */ (form.lastElementChild);
      try {
        render("", failure);
        if (doubts.length === 0) {
          await action();
        } else if (
          !(await confirmed({
            title: "Approve it all the same?",
            body,
            verb: "Approve anyway",
            action,
          }))
        ) {
          return;
        }
        form.reset();
        announce(
          verb === "approve"
            ? "Approved. This definition is now pinned."
            : "Rejected. It comes back if the server lists it again.",
        );
        await renew();
      } catch (error) {
        render(problem(error), failure);
      }
    };
  return html`<form @submit=${(/** @type {Event} */ event) => event.preventDefault()}>
    ${waits && pinned ? html`<label><input type="checkbox" name="keep"> Keep the earlier definition pinned too, as in a rolling deploy</label>` : ""}
    <div class="actions">
      <button type="button" @click=${decide("approve")}>Approve</button>
      ${waits ? html`<button type="button" class="outline secondary" @click=${decide("reject")}>Reject</button>` : ""}
    </div>
    <div></div>
  </form>`;
}
