// One policy's settings, each with the layer that it comes from.

import { html } from "../lib/lit-html.js";
import { badge, empty, facts } from "../parts.js";
import { untrusted } from "../text.js";
import { link } from "../view.js";

/**
 * @typedef {{name?: string, value: unknown, layer: string, line?: number}} Part
 * @typedef {{key: string, description: string, stated: boolean, parts: Part[]}} Setting
 * @typedef {{name: string, mode: string, layers: string[], settings: Setting[]}} Described
 */

const BASE = "balanced";
const MOST_ROUTES = 10;

/** @param {string} mode */
export function modeBadge(mode) {
  return badge(mode, mode === "monitor" ? "warn" : "good");
}

/** @param {() => void} redraw */
export function settingsPanel(redraw) {
  let search = "";
  let withDefaults = false;
  const searched = (/** @type {any} */ event) => {
    search = event.target.value.trim().toLowerCase();
    redraw();
  };
  const toggled = (/** @type {any} */ event) => {
    withDefaults = event.target.checked;
    redraw();
  };
  return (
    /** @type {Described} */ policy,
    /** @type {import("./policy.js").RouteRow[]} */ routes,
  ) => {
    const found = policy.settings.filter((each) =>
      `${each.key} ${each.description}`.toLowerCase().includes(search),
    );
    const stated = found.filter((each) => each.stated);
    const defaults = withDefaults || search ? found.filter((each) => !each.stated) : [];
    const nothing = search
      ? empty("No setting matches", "Try a shorter word.")
      : empty("Every setting has its default", "Tick “Show defaults” to see them.");
    return html`<h2>${untrusted(policy.name)}</h2>
      ${facts([
        [
          "Mode",
          html`${modeBadge(policy.mode)} ${policy.mode === "monitor" ? "Verdicts are only reported." : ""}`,
        ],
        ["Layers", joined(policy.layers.map(layerLink), " → ")],
        ["Routes", routeNames(routes.filter((row) => row.policy === policy.name))],
      ])}
      <div class="actions policy-search">
        <input type="text" aria-label="Find a setting" placeholder="Find a setting" @input=${searched}>
        <label><input type="checkbox" @change=${toggled}>Show defaults</label>
      </div>
      ${list("From the file", stated.filter(isInFile))}
      ${list(
        "From a preset",
        stated.filter((each) => !isInFile(each)),
      )}
      ${list("Defaults", defaults)} ${stated.length + defaults.length ? "" : nothing}
      <p class="policy-aside">Values stand as they are written: variables are not filled in, and secrets are hidden.</p>`;
  };
}

/** @param {Setting} setting */
function isInFile({ parts }) {
  return parts.some((each) => each.line);
}

/** @param {import("./policy.js").RouteRow[]} rows */
function routeNames(rows) {
  const names = rows
    .slice(0, MOST_ROUTES)
    .map((row) => (row.route ? untrusted(row.route) : html`<em>No name</em>`));
  const more = rows.length - names.length;
  return rows.length
    ? html`${joined(names, ", ")}${more ? ` and ${more} more` : ""}`
    : "None listed or seen";
}

/**
 * @param {unknown[]} items
 * @param {string} between
 */
export function joined(items, between) {
  return items.map((item, at) => html`${at ? between : ""}${item}`);
}

/** @param {string} layer */
function layerLink(layer) {
  return html`<a href=${link(["policy", layer])}>${untrusted(layer)}</a>`;
}

/**
 * @param {string} title
 * @param {Setting[]} settings
 */
function list(title, settings) {
  const entry = (/** @type {Setting} */ { key, description, parts }) =>
    html`<div>
      <dt><strong>${key}</strong><small class="policy-aside">${prose(description)}</small></dt>
      ${(parts.length ? parts : [{ value: undefined, layer: BASE }]).map(part)}
    </div>`;
  return settings.length
    ? html`<h3>${title}</h3><dl class="policy-settings">${settings.map(entry)}</dl>`
    : "";
}

/** @param {Part} part */
function part({ name, value, layer, line }) {
  const text = value === undefined ? undefined : yaml(name ? { [name]: value } : value);
  return html`<dd>
    ${text === undefined ? html`<em>Not set</em>` : html`<pre>${untrusted(text)}</pre>`}
    <small>${layer === BASE ? "by default" : html`from ${layerLink(layer)}${line ? `, line ${line}` : ""}`}</small>
  </dd>`;
}

/** @param {string} description in the manual's Markdown, of which it uses code and links */
function prose(description) {
  const pieces = description.replace(/\[([^\]]+)\]\([^)]*\)/g, "$1").split("`");
  return pieces.map((piece, at) => (at % 2 ? html`<code>${piece}</code>` : piece));
}

/**
 * A value much as the file would have it.
 * @param {any} value
 * @returns {string}
 */
function yaml(value) {
  if (typeof value === "string") {
    return /^[\w$/]/.test(value) && !/[,\n"]|: | #/.test(value) ? value : JSON.stringify(value);
  }
  const indented = (/** @type {unknown} */ inner) => yaml(inner).replaceAll("\n", "\n  ");
  if (Array.isArray(value)) {
    return isFlat(value)
      ? `[${value.map(yaml).join(", ")}]`
      : value.map((item) => `- ${indented(item)}`).join("\n");
  }
  const lines = Object.entries(value).map(
    ([name, inner]) => `${name}:${isFlat(inner) ? " " : "\n  "}${indented(inner)}`,
  );
  return lines.join("\n") || "{}";
}

/** @param {unknown} value */
function isFlat(value) {
  return [value].flat().every((item) => typeof item === "string");
}
