/** @param {import("../view.js").View} view */
export function tools(view) {
  view.show("");
}
