/** @param {import("../view.js").View} view */
export function policy(view) {
  view.show("");
}
