import { html } from "./lib/lit-html.js";

/**
 * @param {unknown} notice why the last attempt failed, if one did
 * @param {(token: string) => void} signIn
 */
export function signInForm(notice, signIn) {
  const submit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const form = /** @type {HTMLFormElement} */ (event.target);
    const field = /** @type {HTMLInputElement} */ (form.elements.namedItem("token"));
    signIn(field.value.trim());
    form.reset();
  };
  // The field has no name, so that no submission could ever put it in a URL.
  return html`<form class="sign-in" @submit=${submit}>
    ${notice}
    <label for="token">Admin token</label>
    <input id="token" type="password" required pattern="\\s*[!-~]+\\s*" autocomplete="current-password"
      aria-describedby="token-help">
    <small id="token-help">
      The value of <code>SLUICE_ADMIN_TOKEN</code>, or of an entry in <code>admin.tokens</code>.
      <code>sluice demo --keep</code> prints its own. It stays in this tab until you close it.
    </small>
    <button>Sign in</button>
  </form>`;
}
