/** @param {import("../view.js").View} view */
export function suggest(view) {
  view.show("");
}
