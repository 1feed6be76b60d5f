/** @param {import("../view.js").View} view */
export function sessions(view) {
  view.show("");
}
