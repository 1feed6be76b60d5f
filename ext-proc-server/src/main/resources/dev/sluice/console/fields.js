// JSON as a list of fields, for people. JSON.parse would round numbers, and refuse masked ones.

import { html } from "./lib/lit-html.js";
import { untrusted } from "./text.js";

/** @typedef {{path: string, value: string}} Field a string's value has its quotes, and no escapes */

const TOKEN =
  /"[^"\\]*(?:\\.[^"\\]*)*"|(?:\[(?:REDACTED:[^\]]*|\d+ BYTES NOT SHOWN)\]|[^{}[\],:"])+|./gs;
const LEFT_OUT = /(\[(?:REDACTED:[\w.-]+|\d+ BYTES NOT SHOWN)\])/;
/** Past this a value is shown whole, so that the list cannot be far larger than the text. */
const LONGEST_PATH = 200;

/**
 * @param {string} json without white space. If it is cut short, or no JSON, it is one field.
 * @returns {Field[]}
 */
export function fieldsOf(json) {
  const tokens = json.match(TOKEN) ?? [];
  /** @type {Field[]} */
  const fields = [];
  let at = 0;
  const take = (/** @type {RegExp} */ expected) => {
    if (!expected.test(tokens[at] ?? "")) {
      throw new SyntaxError();
    }
    return tokens[at++];
  };
  const whole = () => {
    let text = "";
    let depth = 0;
    do {
      const token = take(/./s);
      depth += Number(token === "{" || token === "[") - Number(token === "}" || token === "]");
      text += token === "," ? ", " : token;
    } while (depth > 0);
    return text;
  };
  const key = () => {
    const written = take(/^"/);
    take(/^:$/);
    return written;
  };
  const hasFields = () =>
    tokens[at] === "{" ? tokens[at + 1] !== "}" : tokens[at] === "[" && tokens[at + 1] === "{";
  const read = (/** @type {string} */ path) => {
    if (!hasFields() || path.length > LONGEST_PATH) {
      const value = whole();
      fields.push({ path, value: value.startsWith('"') ? `"${JSON.parse(value)}"` : value });
      return;
    }
    const isList = tokens[at++] === "[";
    let index = 0;
    do {
      read(isList ? `${path}[${index++}]` : step(path, key()));
    } while (take(/^[,}\]]$/) === ",");
  };
  try {
    read("");
  } catch {
    at = -1;
  }
  return at === tokens.length ? fields : [{ path: "", value: json }];
}

/**
 * An unusual key keeps its quotes, so that it cannot pass for a path.
 * @param {string} path
 * @param {string} key as written
 */
function step(path, key) {
  return /^"[\w$-]+"$/.test(key) ? `${path}${path && "."}${key.slice(1, -1)}` : `${path}[${key}]`;
}

/** @param {Field[]} fields */
export function fieldList(fields) {
  const piece = (/** @type {string} */ text, /** @type {number} */ at) =>
    at % 2 ? html`<mark class="left-out">${text}</mark>` : legible(text);
  const row = (/** @type {Field} */ { path, value }) =>
    html`<div><dt>${path ? legible(path) : "(all)"}</dt><dd>${value.split(LEFT_OUT).map(piece)}</dd></div>`;
  return html`<dl class="field-list">${fields.map(row)}</dl>`;
}

const WORD_OR_GAP = /([\p{L}\p{M}]+|[ \t\n]+)/u;
const PASSES_FOR_LATIN =
  /[\p{sc=Cyrl}\p{sc=Grek}\p{sc=Armn}\p{sc=Cher}\p{sc=Copt}\p{sc=Lisu}\u0131\u0250-\u02af\u1d00-\u1d7f]/u;

/**
 * Text from traffic, in which no gap pushes anything out of sight, and no word hides foreign letters.
 * @param {string} text
 */
export function legible(text) {
  const shown = [];
  let plain = "";
  for (const [at, piece] of text.split(WORD_OR_GAP).entries()) {
    const isGap = at % 2 === 1 && /^\s/.test(piece) && isWide(piece);
    if (isGap || (at % 2 === 1 && isDisguised(piece))) {
      shown.push(untrusted(plain), isGap ? gap(piece) : withCodes(piece));
      plain = "";
    } else {
      plain += piece;
    }
  }
  return html`<bdi dir="ltr">${shown}${untrusted(plain)}</bdi>`;
}

/** @param {string} word */
function isDisguised(word) {
  const isMixed = /[a-z]/i.test(word) && PASSES_FOR_LATIN.test(word);
  const plain = word.normalize("NFKC");
  return isMixed || (plain !== word && /^[a-z]+$/i.test(plain));
}

/** @param {string} blanks */
function isWide(blanks) {
  return blanks.length > 40 || blanks.split("\n").length > 4;
}

/** @param {string} blanks */
function gap(blanks) {
  return html`<mark class="invisible">${blanks.length} blanks</mark>`;
}

/**
 * Text with the number of each visible character that is not ASCII.
 * @param {string} text
 */
export function withCodes(text) {
  const pieces = text.split(/((?![\0-\x7f\p{Default_Ignorable_Code_Point}\u2800])[^\p{C}\p{Z}])/u);
  const coded = (/** @type {string} */ letter) => {
    const code = (letter.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0");
    return html`<bdi>${letter}</bdi><mark class="invisible" title="Not an ASCII character">U+${code}</mark>`;
  };
  return pieces.map((piece, at) => (at % 2 ? coded(piece) : untrusted(piece)));
}
