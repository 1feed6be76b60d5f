// Two definitions side by side: the fields that differ, and in each the words.

import { fieldsOf, legible, withCodes } from "../fields.js";
import { html } from "../lib/lit-html.js";
import { badge } from "../parts.js";

/** @typedef {{value: string[], added?: boolean, removed?: boolean}} Change */
/** @typedef {(before: string[], after: string[], limits: object) => Change[] | undefined} Differ jsdiff's diffArrays */
/** @typedef {{same: string} | {removed: string, added: string}} Piece */

const WORD = /[\p{L}\p{M}\p{N}\p{Cf}_]+|\s+|./gsu;
const UNSEEN = /[\s\p{C}\p{Z}\p{Default_Ignorable_Code_Point}\u2800]/gu;
/** A server chooses these texts. Past either limit, a field is marked whole. */
const LIMITS = { maxEditLength: 500 };
const PATIENCE_MS = 500;
/** @type {Record<string, string>} */
const BLANKS = { " ": "·", "\t": "→", "\n": "↵\n" };

/**
 * @param {string} before canonical JSON
 * @param {string} after
 * @param {Differ} diffArrays
 */
export function sideBySide(before, after, diffArrays) {
  const [old, now] = [before, after].map(
    (json) => new Map(fieldsOf(json).map(({ path, value }) => [path, value])),
  );
  const paths = [...new Set([...old.keys(), ...now.keys()])].filter(
    (path) => old.get(path) !== now.get(path),
  );
  if (paths.length === 0) {
    return html`<p>The two read the same here. They differ in something that is masked.</p>`;
  }
  const deadline = performance.now() + PATIENCE_MS;
  const row = (/** @type {string} */ path) => {
    const [was, is] = [old.get(path), now.get(path)];
    const pieces = piecesOf(was ?? "", is ?? "", diffArrays, performance.now() < deadline);
    return html`<div class="diff-field">
      <h4>${legible(path)} ${remark(was, is, pieces)}</h4>
      ${side("Pinned", was, pieces, "removed")} ${side("New", is, pieces, "added")}
    </div>`;
  };
  return html`<p class="diff-key">
      <del>Struck out</del> is removed, and <ins>underlined</ins> is added. Where blanks changed, · is a space, → a tab and ↵ a line break.
    </p>
    <div class="diff">${paths.map(row)}</div>`;
}

/**
 * @param {string} before
 * @param {string} after
 * @param {Differ} diffArrays
 * @param {boolean} hasTime
 * @returns {Piece[]}
 */
function piecesOf(before, after, diffArrays, hasTime) {
  const words = (/** @type {string} */ text) => text.match(WORD) ?? [];
  const changes = before && after && hasTime && diffArrays(words(before), words(after), LIMITS);
  if (!changes) {
    return [{ removed: before, added: after }];
  }
  /** @type {Piece[]} */
  const pieces = [];
  for (const [at, { value, added, removed }] of changes.entries()) {
    const text = value.join("");
    let last = pieces.at(-1);
    // One space between two changes joins them, so that a new phrase reads as one.
    const joins =
      text === " " && last && "added" in last && last.added.trim() && at + 1 < changes.length;
    if (!added && !removed && !joins) {
      pieces.push({ same: text });
      continue;
    }
    if (!last || "same" in last) {
      last = { removed: "", added: "" };
      pieces.push(last);
    }
    last.removed += added ? "" : text;
    last.added += removed ? "" : text;
  }
  return pieces;
}

/**
 * @param {string} title
 * @param {string | undefined} text
 * @param {Piece[]} pieces
 * @param {"removed" | "added"} kind
 */
function side(title, text, pieces, kind) {
  const isMostlyAscii = 2 * (text ?? "").replace(/[^\0-\x7f]/g, "").length > (text ?? "").length;
  const show = (/** @type {Piece} */ piece) => {
    if ("same" in piece) {
      return legible(piece.same);
    }
    const marked = changed(
      piece[kind],
      isMostlyAscii || isLetterForLetter(piece),
      differInBlanks(piece),
    );
    return (
      piece[kind] && (kind === "added" ? html`<ins>${marked}</ins>` : html`<del>${marked}</del>`)
    );
  };
  return html`<div class="diff-side"><small>${title}</small><div>${text === undefined ? html`<em>not there</em>` : pieces.map(show)}</div></div>`;
}

/**
 * @param {string} text
 * @param {boolean} needsCodes
 * @param {boolean} needsBlanks whether even a single space is drawn
 */
function changed(text, needsCodes, needsBlanks) {
  const blanks = (/** @type {string} */ run) =>
    run.length > 16
      ? html`<mark class="invisible">${run.length} blanks</mark>`
      : run.replace(/./gs, (blank) => BLANKS[blank]);
  return text
    .split(needsBlanks ? /([ \t\n]+)/ : /([ \t\n]{2,}|[\t\n])/)
    .map((piece, at) => (at % 2 ? blanks(piece) : needsCodes ? withCodes(piece) : legible(piece)));
}

/** @param {{removed: string, added: string}} piece */
function differInBlanks({ removed, added }) {
  return removed.replace(UNSEEN, "") === added.replace(UNSEEN, "");
}

/**
 * Whether some characters were swapped for as many others, which in any script may look the same.
 * @param {{removed: string, added: string}} piece
 */
function isLetterForLetter({ removed, added }) {
  const length = (/** @type {string} */ text) =>
    [...text.normalize("NFC").replace(UNSEEN, "")].length;
  return length(removed) === length(added);
}

/**
 * Names a change that the eye would miss.
 * @param {string | undefined} before
 * @param {string | undefined} after
 * @param {Piece[]} pieces
 */
function remark(before, after, pieces) {
  if (before === undefined || after === undefined) {
    return badge(before === undefined ? "added" : "removed");
  }
  if (differInBlanks({ removed: before, added: after })) {
    const onlySpace = before.replace(/[ \t\n\r]/g, "") === after.replace(/[ \t\n\r]/g, "");
    return badge(onlySpace ? "only white space" : "only invisible characters", "warn");
  }
  const isDisguise = pieces.some(
    (piece) => "added" in piece && !differInBlanks(piece) && mayLookAlike(piece),
  );
  return isDisguise ? badge("letters may look alike", "warn") : "";
}

/** @param {{removed: string, added: string}} piece */
function mayLookAlike({ removed, added }) {
  const [was, is] = [removed, added].map((text) => [
    ...text
      .normalize("NFKC")
      .replace(UNSEEN, "")
      .replace(/rn/g, "m")
      .replace(/vv/g, "w")
      .replace(/[I1|]/g, "l")
      .replace(/0/g, "O"),
  ]);
  const isAscii = (/** @type {string} */ letter) => letter <= "\x7f";
  return (
    was.length === is.length &&
    was.every((letter, at) => letter === is[at] || isAscii(letter) !== isAscii(is[at]))
  );
}
