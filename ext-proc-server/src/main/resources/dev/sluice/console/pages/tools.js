import { get } from "../api.js";
import { legible } from "../fields.js";
import { html } from "../lib/lit-html.js";
import { empty, showMore, table } from "../parts.js";
import { count, time, visible } from "../text.js";
import { link } from "../view.js";
import { openPin } from "./tools-pin.js";
import { isCard, STATES, stateBadge } from "./tools-state.js";
import { withheldNotice, withholdingPolicies } from "./tools-withheld.js";

/** @typedef {import("./tools-state.js").Pin} Pin */

const AT_A_TIME = 100;
const EVERY_MS = 5000;

/** @param {import("../view.js").View} view */
export function tools(view) {
  if (view.args[0]) {
    openPin(view, view.args[0]);
    return;
  }
  const filter = { search: view.query.get("search") ?? "", server: view.query.get("server") ?? "" };
  let room = AT_A_TIME;
  /** @type {string[] | undefined} */
  let withholding;

  const narrow = (/** @type {Partial<typeof filter>} */ change) => {
    Object.assign(filter, change);
    room = AT_A_TIME;
    const stated = Object.fromEntries(Object.entries(filter).filter(([, value]) => value));
    history.replaceState(null, "", link(["tools"], stated));
    watch.redraw();
  };
  const more = () => {
    room += AT_A_TIME;
    watch.redraw();
  };
  const draw = (/** @type {Pin[]} */ pins) => {
    if (pins.length === 0) {
      return empty(
        "No tools yet",
        "Sluice learns a server's tools when a client lists them. Connect a client through the gateway.",
      );
    }
    const found = pins.filter(fitting(filter));
    const waiting = found.filter((pin) => STATES[pin.state]?.waits).length;
    return html`${withholding?.length ? withheldNotice(withholding) : ""} ${filters(pins, filter, narrow)}
      <p role="status">${count(found.length)} ${found.length < pins.length ? `of ${count(pins.length)}` : "in all"}. <strong>${count(waiting)} to review.</strong></p>
      ${found.length ? table("Tools", COLUMNS, found.slice(0, room)) : empty("No tool matches", "Shorten the search, or choose all servers.")}
      ${showMore(found.length - room, more)}`;
  };
  const load = async () => {
    withholding ??= await withholdingPolicies().catch(() => undefined);
    return byUrgency(await get("/pins"));
  };
  const watch = view.watch(load, draw, EVERY_MS);
}

/** @type {[string, (pin: Pin) => unknown][]} */
const COLUMNS = [
  [
    "Tool",
    (
      pin,
    ) => html`<a href=${link(["tools", pin.id])}>${pin.tool.trim() ? legible(pin.tool) : "(no name)"}</a>
      ${isCard(pin) ? html`<small>Agent Card</small>` : ""}`,
  ],
  ["Server", (pin) => legible(pin.server)],
  ["State", stateBadge],
  ["Last change", latest],
];

/** @param {Pin} pin */
function latest(pin) {
  const seen = pin.definitions.at(-1)?.first_seen;
  return seen ? time(seen) : "";
}

/** @param {Pin[]} pins by server and name, which stays the order within a rank */
function byUrgency(pins) {
  const rank = (/** @type {Pin} */ pin) => STATES[pin.state]?.waits ?? 0;
  return pins.sort((one, other) => rank(other) - rank(one));
}

/** @param {{search: string, server: string}} filter */
function fitting({ search, server }) {
  const words = search.toLowerCase().split(/\s+/);
  return (/** @type {Pin} */ pin) => {
    const text = `${pin.tool} ${pin.server} ${pin.state}`.toLowerCase();
    return (!server || pin.server === server) && words.every((word) => text.includes(word));
  };
}

/**
 * @param {Pin[]} pins
 * @param {{search: string, server: string}} filter
 * @param {(change: {search?: string, server?: string}) => void} narrow
 */
function filters(pins, filter, narrow) {
  const servers = [...new Set(["", filter.server, ...pins.map((pin) => pin.server)])].sort();
  const option = (/** @type {string} */ server) =>
    html`<option .selected=${server === filter.server}>${server ? visible(server) : "All servers"}</option>`;
  return html`<div class="filters">
    <label>Search
      <input type="text" placeholder="Name, server or state" autocapitalize="off" spellcheck="false" .value=${filter.search}
        @input=${(/** @type {any} */ event) => narrow({ search: event.target.value })}>
    </label>
    <label>Server
      <select @change=${(/** @type {any} */ event) => narrow({ server: servers[event.target.selectedIndex] })}>${servers.map(option)}</select>
    </label>
  </div>`;
}
