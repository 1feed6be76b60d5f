import { path, post } from "../api.js";

/**
 * @typedef {object} Approval
 * @property {string} id
 * @property {string} state
 * @property {string} agent
 * @property {string} policy
 * @property {string} server
 * @property {string} http_method
 * @property {string} url
 * @property {string} headers
 * @property {string} method
 * @property {string} tool
 * @property {string} arguments
 * @property {string} message
 * @property {boolean} partial
 * @property {number} hidden_bytes
 * @property {string} created_at
 * @property {number | null} remaining_ms
 * @property {string | null} decided_by
 * @property {string | null} decided_at
 * @property {string[]} reasons
 * @property {string[]} approvers
 */

/** An approval on the screen, with what the operator has done to it there. */
export class Call {
  acceptsPartial = false;
  busy = false;
  /** @type {unknown} */
  failure;
  #learnt = performance.now();

  /** @param {Approval} approval */
  constructor(approval) {
    this.approval = approval;
  }

  /**
   * @param {Approval | undefined} approval none if Sluice has forgotten it
   * @param {number} asked when it was asked for: a slow poll must not undo an answer
   */
  learn(approval, asked) {
    if (asked >= this.#learnt) {
      this.approval = approval ?? { ...this.approval, state: "forgotten", remaining_ms: null };
      this.#learnt = performance.now();
    }
  }

  /** Counted from what the server said was left, so the browser's date plays no part. */
  get secondsLeft() {
    const left = (this.approval.remaining_ms ?? Infinity) - (performance.now() - this.#learnt);
    return Math.max(0, Math.ceil(left / 1000));
  }

  get state() {
    return this.approval.state;
  }

  get mayChange() {
    return this.state === "pending" || this.state === "approved";
  }

  /** @param {"approve" | "deny"} verb */
  async answer(verb) {
    this.busy = true;
    this.failure = undefined;
    try {
      const body = verb === "approve" ? { accept_partial: this.acceptsPartial } : {};
      this.learn(await post(path`/approvals/${this.approval.id}/${verb}`, body), Infinity);
    } catch (error) {
      this.failure = error;
    }
    this.busy = false;
  }
}
