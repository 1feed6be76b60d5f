// The admin API. The token travels only in a header, which no other site can make a browser send.

const TOKEN = "sluice-token";
const PATIENCE_MS = 30_000;

export class ApiError extends Error {
  /**
   * @param {number} status 0 if no answer came
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** Fires "refused" when the server no longer takes the token. */
export const tokenEvents = new EventTarget();

export function hasToken() {
  return sessionStorage.getItem(TOKEN) !== null;
}

/** @param {string} token kept for this tab alone, until it closes */
export function keepToken(token) {
  sessionStorage.setItem(TOKEN, token);
}

export function forgetToken() {
  sessionStorage.removeItem(TOKEN);
}

/**
 * A path with its variable parts escaped, as in path`/sessions/${key}/reset`.
 * @param {TemplateStringsArray} fixed
 * @param {...string} parts
 */
export function path(fixed, ...parts) {
  // A browser would resolve a part that is only dots, and so reach another route.
  if (parts.some((part) => part === "." || part === "..")) {
    throw new ApiError(400, "a browser cannot put this name in a URL; use the sluice command");
  }
  return String.raw(fixed, ...parts.map((part) => encodeURIComponent(part.toWellFormed())));
}

/**
 * @param {string} route under /api/v1
 * @param {Record<string, string | number | undefined>} [query] empty values are left out
 * @returns {Promise<any>}
 */
export function get(route, query = {}) {
  const stated = Object.entries(query).filter(([, value]) => value !== undefined && value !== "");
  const search = stated.map(([name, value]) => path`${name}=` + encodeURIComponent(`${value}`));
  return send("GET", search.length ? `${route}?${search.join("&")}` : route);
}

/**
 * @param {string} route
 * @param {object} [body]
 * @returns {Promise<any>}
 */
export function post(route, body = {}) {
  return send("POST", route, JSON.stringify(body));
}

/**
 * @param {string} method
 * @param {string} route
 * @param {string} [body]
 */
async function send(method, route, body) {
  let response;
  let text;
  try {
    response = await fetch(`api/v1${route}`, {
      method,
      body,
      headers: { authorization: `Bearer ${sessionStorage.getItem(TOKEN) ?? ""}` },
      redirect: "error",
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    text = await response.text();
  } catch {
    throw new ApiError(0, "Sluice does not answer");
  }
  if (response.status === 401) {
    tokenEvents.dispatchEvent(new Event("refused"));
  }
  if (!response.ok) {
    throw new ApiError(response.status, text.trim());
  }
  return JSON.parse(text);
}
