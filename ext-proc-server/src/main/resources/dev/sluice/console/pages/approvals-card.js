// One call, as an approver reads and answers it.

import { fieldList, fieldsOf, legible } from "../fields.js";
import { html } from "../lib/lit-html.js";
import { announce, badge, facts, problem } from "../parts.js";
import { count, time, untrusted } from "../text.js";
import { link } from "../view.js";

/** @typedef {import("./approvals-call.js").Call} Call */
/** @typedef {import("./approvals-call.js").Approval} Approval */
/** @typedef {import("../view.js").Operator} Operator */
/** @typedef {{reload: () => Promise<void>, redraw: () => void}} Page */

/** @type {Record<string, [string, import("../parts.js").Tone, string]>} */
const ENDS = {
  approved: ["approved", "good", "The call passes once, now or when it is sent again."],
  used: ["approved", "good", "The call has passed."],
  denied: ["denied", "bad", "The call is refused."],
  timed_out: ["expired", "plain", "Nobody answered in time, so the call is refused."],
  expired: ["expired", "plain", "The call was not sent again in time, so it never passed."],
  forgotten: ["over", "plain", "Sluice no longer holds this approval."],
};
const HURRY_SECONDS = 30;

/**
 * @param {Call} call
 * @param {Operator} operator
 * @param {Page} page
 */
export function card(call, operator, page) {
  const { approval } = call;
  const end = ENDS[call.state];
  return html`<section class="panel call ${end ? "over" : ""}">
    <header>
      <h2>${legible(approval.tool || approval.method || `${approval.http_method} ${approval.url}`)}</h2>
      ${end ? badge(end[0], end[1]) : timeLeft(call.secondsLeft)}
    </header>
    ${facts([
      ["Agent", legible(approval.agent)],
      ["Server", approval.server && legible(approval.server)],
      ["Why", approval.reasons.map((reason) => html`<div>${untrusted(reason)}</div>`)],
      [
        "Policy",
        html`<a href=${link(["policy", approval.policy])}>${untrusted(approval.policy)}</a>`,
      ],
      [
        "Asked",
        html`${time(approval.created_at)}, as <a href=${link(["approvals", approval.id])}>${approval.id}</a>`,
      ],
    ])}
    ${request(approval)} ${approval.partial ? partial(call, operator, page) : ""}
    <footer tabindex="-1">${end ? outcome(approval, end[2]) : ""}${buttons(call, operator, page)}</footer>
    ${call.failure ? problem(call.failure) : ""}
  </section>`;
}

/** @param {number} seconds */
function timeLeft(seconds) {
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const left = hours
    ? `${hours} h ${minutes} min`
    : `${minutes}:${String(seconds % 60).padStart(2, "0")}`;
  const words = Number.isFinite(seconds) ? `${left} left` : "waiting";
  return html`<span role="timer">${badge(words, seconds <= HURRY_SECONDS ? "bad" : "warn")}</span>`;
}

/**
 * The rest of a message is folded away only if it is no more than the tool's name.
 * @param {Approval} approval
 */
function request(approval) {
  const part = (/** @type {string} */ title, /** @type {string} */ json) =>
    json ? html`<h3>${title}</h3>${fieldList(fieldsOf(json))}` : "";
  const rest = approval.message ? fieldsOf(approval.message) : [];
  const isRoutine =
    approval.tool && rest.every(({ path }) => path === "method" || path === "params.name");
  const message = part(approval.method ? "Message" : "Body", approval.message);
  return html`${approval.arguments === "{}" ? html`<p>It has no arguments.</p>` : part("Arguments", approval.arguments)}
    ${isRoutine ? "" : message}
    <details>
      <summary>Address and headers</summary>
      <p>${legible(`${approval.http_method} ${approval.url}`)}</p>
      ${part("Headers", approval.headers)} ${isRoutine ? message : ""}
    </details>`;
}

/**
 * @param {Call} call
 * @param {Operator} operator
 * @param {Page} page
 */
function partial(call, operator, page) {
  const accept = (/** @type {Event} */ event) => {
    call.acceptsPartial = /** @type {HTMLInputElement} */ (event.target).checked;
    page.redraw();
  };
  const consent = html`<label>
    <input type="checkbox" .checked=${call.acceptsPartial} ?disabled=${call.state !== "pending"} @change=${accept}>
    I accept the part that I cannot see
  </label>`;
  return html`<div class="notice warn">
    <strong>This is only a part of the request.</strong>
    ${count(call.approval.hidden_bytes)} bytes are not shown, and could hold anything.
    ${obstacle(call.approval, operator) ? "" : consent}
  </div>`;
}

/**
 * @param {Approval} approval
 * @param {string} consequence
 */
function outcome({ state, decided_by, decided_at }, consequence) {
  const who =
    decided_at &&
    html`${state === "denied" ? "Denied" : "Approved"} by ${untrusted(decided_by)} at ${time(decided_at)}.`;
  return html`<p>${who} ${consequence}</p>`;
}

/**
 * @param {Approval} approval
 * @param {Operator} operator
 */
function isListed({ approvers }, { name }) {
  return approvers.length === 0 || approvers.includes(name);
}

/**
 * Why the API would not let this operator approve, if it would not.
 * @param {Approval} approval
 * @param {Operator} operator
 */
function obstacle(approval, operator) {
  if (
    [operator.name, operator.agent].some(
      (own) => own && own.toLowerCase() === approval.agent.toLowerCase(),
    )
  ) {
    return "This token belongs to the caller, which cannot approve its own call.";
  }
  return isListed(approval, operator)
    ? ""
    : `Only ${approval.approvers.join(" or ")} may approve this call.`;
}

/**
 * @param {Call} call
 * @param {Operator} operator
 * @param {Page} page
 */
function buttons(call, operator, page) {
  const button = (
    /** @type {string} */ name,
    /** @type {"approve" | "deny"} */ verb,
    isReady = true,
  ) => {
    const answer = async (/** @type {MouseEvent} */ event) => {
      // The second half of a double click would land on whatever took this button's place.
      if (event.detail > 1) {
        return;
      }
      /** @type {Element} */ (event.target).closest("footer")?.focus({ preventScroll: true });
      const answered = call.answer(verb);
      page.redraw();
      await answered;
      if (!call.failure) {
        announce(verb === "approve" ? "Approved." : "Denied.");
      }
      page.redraw();
      page.reload();
    };
    const look = verb === "approve" ? "" : "outline secondary";
    return html`<button type="button" class=${look} ?disabled=${call.busy || !isReady} @click=${answer}>${name}</button>`;
  };
  const mayDeny = isListed(call.approval, operator) || operator.roles.includes("admin");
  if (call.state !== "pending") {
    return call.state === "approved" && mayDeny ? button("Take back", "deny") : "";
  }
  const why = obstacle(call.approval, operator);
  return html`${why ? html`<p>${why}</p>` : button("Approve", "approve", call.acceptsPartial || !call.approval.partial)}
    ${mayDeny ? button("Deny", "deny") : ""}`;
}
