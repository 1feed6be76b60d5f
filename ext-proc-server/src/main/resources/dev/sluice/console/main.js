// The frame around the pages, and the choice of page by the address.

import { ApiError, forgetToken, get, hasToken, keepToken, tokenEvents } from "./api.js";
import { html, render } from "./lib/lit-html.js";
import { approvals } from "./pages/approvals.js";
import { decisions } from "./pages/decisions.js";
import { overview } from "./pages/overview.js";
import { policy } from "./pages/policy.js";
import { sessions } from "./pages/sessions.js";
import { suggest } from "./pages/suggest.js";
import { tools } from "./pages/tools.js";
import { empty, loading, problem } from "./parts.js";
import { signInForm } from "./sign-in.js";
import { stopSign } from "./stop-sign.js";
import { View } from "./view.js";

const PAGES = [
  { name: "overview", title: "Overview", open: overview },
  { name: "decisions", title: "Decisions", open: decisions },
  { name: "approvals", title: "Approvals", open: approvals },
  { name: "tools", title: "Tools", open: tools },
  { name: "sessions", title: "Sessions", open: sessions },
  { name: "policy", title: "Policy", open: policy },
  { name: "suggest", title: "Suggest", open: suggest },
];
const RETRY_MS = 3000;

/** @type {import("./view.js").Operator | undefined} */
let operator;
let visit = new AbortController();

/**
 * Ends the last visit, and draws the frame with an empty place for the next.
 * @param {string} title
 * @param {string} [current] the page's name
 */
function frame(title, current) {
  visit.abort();
  visit = new AbortController();
  document.querySelector("dialog")?.close();
  document.title = `${title} · Sluice`;
  const place = document.createElement("div");
  const entry = (/** @type {typeof PAGES[0]} */ page) =>
    html`<a href="#/${page.name}" aria-current=${page.name === current ? "page" : "false"}>${page.title}</a>`;
  render(
    html`<header class="bar">
        <span class="brand"><img src="console/icon.svg" alt="" width="24" height="24">Sluice</span>
        ${
          operator &&
          html`<nav aria-label="Pages">${PAGES.map(entry)}</nav>
            <span class="operator">${operator.name} <small>${operator.roles.join(", ")}</small>
              <button class="outline secondary" @click=${() => signOut("")}>Sign out</button></span>`
        }
      </header>
      <main><h1 tabindex="-1">${title}</h1>${place}</main>
      <div id="announcement" role="status"></div>`,
    document.body,
  );
  return place;
}

function route() {
  if (!operator) {
    return;
  }
  const [path, search] = location.hash.replace(/^#\/?/, "").split("?");
  const [name, ...args] = path.split("/").map(decoded);
  const page = PAGES.find((each) => each.name === (name || "overview"));
  const place = frame(page?.title ?? "No such page", page?.name);
  if (page) {
    page.open(new View(place, operator, args, new URLSearchParams(search), visit.signal));
  } else {
    render(empty("This address leads nowhere", "Choose a page above."), place);
  }
  // The overview has the kill switch itself.
  if (page?.name !== "overview") {
    const corner = document.createElement("div");
    corner.className = "stop-sign";
    corner.ariaLive = "polite";
    place.before(corner);
    stopSign(new View(corner, operator, [], new URLSearchParams(), visit.signal));
  }
  document.querySelector("h1")?.focus();
}

/** @param {string} part */
function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** @param {unknown} notice */
function signOut(notice) {
  forgetToken();
  operator = undefined;
  const signIn = (/** @type {string} */ token) => {
    keepToken(token);
    enter();
  };
  render(signInForm(notice, signIn), frame("Sign in"));
  document.getElementById("token")?.focus();
}

/** @param {unknown} [meanwhile] */
async function enter(meanwhile = loading()) {
  const place = frame("Connecting");
  render(meanwhile, place);
  try {
    operator = (await get("/status")).operator;
    route();
  } catch (error) {
    const status = error instanceof ApiError ? error.status : 0;
    if (status === 0 || status === 502 || status === 504) {
      render(problem(error), place);
      setTimeout(enter, RETRY_MS, problem(error));
    } else if (status !== 401) {
      signOut(problem(error));
    }
  }
}

tokenEvents.addEventListener("refused", () =>
  signOut(problem(new ApiError(401, "Sluice does not take that token. Enter another"))),
);
addEventListener("hashchange", route);
if (hasToken()) {
  enter();
} else {
  signOut("");
}
