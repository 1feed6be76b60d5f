import { ApiError, get, path } from "../api.js";
import { html } from "../lib/lit-html.js";
import { empty, showMore } from "../parts.js";
import { count } from "../text.js";
import { link } from "../view.js";
import { Call } from "./approvals-call.js";
import { card } from "./approvals-card.js";

const AT_A_TIME = 25;

/** @param {import("../view.js").View} view */
export function approvals(view) {
  if (!view.may("approver")) {
    view.show(
      empty(
        "This token cannot list approvals",
        "They show the arguments of calls, so even to read them takes the role approver. Sign out, and sign in with a token that has it.",
      ),
    );
    return;
  }
  const { redraw } = view.args[0] ? one(view, view.args[0]) : all(view);
  const ticks = setInterval(redraw, 1000);
  view.ended.addEventListener("abort", () => clearInterval(ticks));
}

/**
 * @param {import("../view.js").View} view
 * @param {string} id
 */
function one(view, id) {
  /** @type {Call | undefined} */
  let call;
  const load = async () => {
    const asked = performance.now();
    const approval = await find(id);
    call ??= approval && new Call(approval);
    call?.learn(approval, asked);
  };
  const unknown = empty(
    "This approval is unknown",
    "Sluice forgets an approval some minutes after it was answered or has expired. Check the link, or look among the waiting calls.",
  );
  /** @type {import("./approvals-card.js").Page} */
  const watch = view.watch(
    load,
    () => html`<p><a href=${link(["approvals"])}>All waiting calls</a></p>
      ${call ? card(call, view.operator, watch) : unknown}`,
  );
  return watch;
}

/**
 * A call keeps its place once it is shown, so that no other slides under a finger.
 * @param {import("../view.js").View} view
 */
function all(view) {
  const withAnswered = view.query.get("state") === "all";
  /** @type {Map<string, Call>} */
  const shown = new Map();
  let room = AT_A_TIME;

  const load = async () => {
    const asked = performance.now();
    /** @type {import("./approvals-call.js").Approval[]} */
    const listed = (await get("/approvals", { state: withAnswered ? "all" : "pending" })).approvals;
    const byId = new Map(listed.map((approval) => [approval.id, approval]));
    const open = [...shown].filter(([, call]) => call.mayChange);
    await Promise.all(
      open.map(async ([id, call]) => call.learn(byId.get(id) ?? (await find(id)), asked)),
    );
    let taken = [...shown.keys()].filter((id) => byId.has(id)).length;
    for (const approval of withAnswered ? listed.toReversed() : listed) {
      if (!shown.has(approval.id) && taken++ < room) {
        shown.set(approval.id, new Call(approval));
      }
    }
    return listed;
  };
  const clear = () => {
    for (const [id, call] of shown) {
      if (call.state !== "pending") {
        shown.delete(id);
      }
    }
    watch.reload();
    document.querySelector("h1")?.focus();
  };
  const more = () => {
    room += AT_A_TIME;
    watch.reload();
  };
  const draw = (/** @type {import("./approvals-call.js").Approval[]} */ listed) => {
    const calls = [...shown.values()];
    const waiting = listed.filter((approval) => approval.state === "pending").length;
    const unseen = listed.filter((approval) => !shown.has(approval.id)).length;
    const isClearable = !withAnswered && calls.some((call) => call.state !== "pending");
    return html`<div class="actions queue-head">
        <strong role="status">${count(waiting)} waiting</strong>
        <a href=${link(["approvals"], withAnswered ? {} : { state: "all" })}>${withAnswered ? "Only waiting" : "Show recent"}</a>
        ${isClearable ? html`<button type="button" class="outline secondary" @click=${clear}>Clear finished</button>` : ""}
      </div>
      ${calls.map((call) => card(call, view.operator, watch))}
      ${calls.length ? "" : nothingWaits()}
      ${showMore(unseen, more)}`;
  };
  /** @type {import("./approvals-card.js").Page} */
  const watch = view.watch(load, draw);
  return watch;
}

function nothingWaits() {
  return empty(
    "No call waits for approval",
    html`One appears here as soon as a rule asks about it. To hold a tool's calls, name it under
      <code>tools.ask</code> in a policy.`,
  );
}

/**
 * @param {string} id
 * @returns {Promise<import("./approvals-call.js").Approval | undefined>}
 */
async function find(id) {
  try {
    return await get(path`/approvals/${id}`);
  } catch (error) {
    if (error instanceof ApiError && error.status === 404) {
      return undefined;
    }
    throw error;
  }
}
