/** @param {import("../view.js").View} view */
export function decisions(view) {
  view.show("");
}
