/** @param {import("../view.js").View} view */
export function overview(view) {
  view.show("");
}
