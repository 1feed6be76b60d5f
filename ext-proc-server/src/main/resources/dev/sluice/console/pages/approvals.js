/** @param {import("../view.js").View} view */
export function approvals(view) {
  view.show("");
}
