import { html, render } from "./lib/lit-html.js";
import { loading, outdated, problem } from "./parts.js";

/** @typedef {{name: string, agent: string, roles: string[]}} Operator */

/** One visit to a page, which ends when the address changes. */
export class View {
  #place;

  /**
   * @param {HTMLElement} place
   * @param {Operator} operator
   * @param {string[]} args the parts of the address after the page's name
   * @param {URLSearchParams} query
   * @param {AbortSignal} ended
   */
  constructor(place, operator, args, query, ended) {
    this.#place = place;
    this.operator = operator;
    this.args = args;
    this.query = query;
    this.ended = ended;
  }

  /** @param {"approver" | "admin"} role */
  may(role) {
    return this.operator.roles.includes(role) || this.operator.roles.includes("admin");
  }

  /** @param {unknown} content */
  show(content) {
    if (!this.ended.aborted) {
      render(content, this.#place);
    }
  }

  /**
   * Loads, draws, and does so again and again. After a failure the last data stays, with a notice.
   * @template T
   * @param {() => Promise<T>} load
   * @param {(data: T) => unknown} draw
   * @param {number} [everyMs] with 0, only until it has worked once
   * @param {unknown} [meanwhile] what shows before the first answer
   * @returns {{reload: () => Promise<void>, redraw: () => void}}
   */
  watch(load, draw, everyMs = 2000, meanwhile = loading()) {
    /** @type {{data: T, readAt: string} | undefined} */
    let latest;
    /** @type {unknown} */
    let failure;
    let timer = 0;
    let turn = 0;
    const redraw = () => {
      if (latest) {
        this.show(html`${draw(latest.data)}${failure ? outdated(failure, latest.readAt) : ""}`);
      } else {
        this.show(failure ? problem(failure) : meanwhile);
      }
    };
    const reload = async () => {
      clearTimeout(timer);
      const mine = ++turn;
      const outcome = await load().then(
        (data) => ({ data, readAt: new Date().toISOString() }),
        (error) => ({ error }),
      );
      if (mine !== turn || this.ended.aborted) {
        return;
      }
      failure = "error" in outcome ? outcome.error : undefined;
      latest = "data" in outcome ? outcome : latest;
      redraw();
      if (everyMs || failure) {
        timer = window.setTimeout(whenSeen, everyMs || 2000);
      }
    };
    const whenSeen = () =>
      document.hidden
        ? document.addEventListener("visibilitychange", whenSeen, {
            once: true,
            signal: this.ended,
          })
        : reload();
    this.ended.addEventListener("abort", () => clearTimeout(timer));
    redraw();
    reload();
    return { reload, redraw };
  }
}

/**
 * The address of a page, as in link(["sessions", key]).
 * @param {string[]} parts
 * @param {Record<string, string>} [query]
 */
export function link(parts, query = {}) {
  const search = String(new URLSearchParams(query));
  const path = parts.map((part) => encodeURIComponent(part.toWellFormed())).join("/");
  return `#/${path}${search && `?${search}`}`;
}
