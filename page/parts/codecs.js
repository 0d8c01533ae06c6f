// How a value of the product file reads in one field, and back.

/**
 * @typedef {object} Codec
 * @property {(value: Tree) => string | null} show Null for a shape that the field cannot hold.
 * @property {(text: string) => Tree} read
 */

/** @param {Tree} value @returns {value is string} */
export const isText = (value) => typeof value === "string";

/** @param {Tree} value @returns {Tree[]} */
export const asList = (value) => (Array.isArray(value) ? value : value == null ? [] : [value]);

/** @param {Tree} value */
export const isMapping = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

/** @type {Codec} */
export const TEXT = { show: (value) => (isText(value) && !value.includes("\n") ? value : null), read: (text) => text };

/** One value, or a list with `sign` between its parts. @param {string} sign @returns {Codec} */
export function listOf(sign) {
  const read = (/** @type {string} */ text) => {
    const parts = text.split(sign.startsWith(" ") ? sign : sign.trim()).map((part) => part.trim());
    return parts.length === 1 ? parts[0] : parts.filter(Boolean);
  };
  const isPlain = (/** @type {Tree} */ part) => TEXT.show(part) !== null && read(part) === part;
  return { show: (value) => (asList(value).every(isPlain) ? asList(value).join(sign) : null), read };
}

/** One gain, or `2400-2483.5 MHz: 2 dBi; 5150-5850 MHz: 3 dBi`. @type {Codec} */
export const BY_BAND = {
  show: (value) =>
    isMapping(value)
      ? Object.entries(value)
          .map((pair) => pair.join(": "))
          .join("; ")
      : TEXT.show(value),
  read(text) {
    const pairs = text
      .split(";")
      .filter((part) => part.trim())
      .map((part) => part.split(":").map((side) => side.trim()));
    const isWhole =
      pairs.every((pair) => pair.length === 2) && new Set(pairs.map(([band]) => band)).size === pairs.length;
    // Anything else is saved as typed, for the program to refuse by name.
    return isWhole ? Object.fromEntries(pairs) : text;
  },
};

/** A simultaneous case: `wlan + unii | ism`, or `Radio 1: a | b + Radio 2: c`. @type {Codec} */
export const CASE = {
  show(value) {
    const choices = (/** @type {Tree} */ member) => asList(member).join(" | ");
    if (isMapping(value))
      return Object.entries(value)
        .map(([radio, member]) => `${radio}: ${choices(member)}`)
        .join(" + ");
    return asList(value).map(choices).join(" + ");
  },
  read(text) {
    const members = text.split(" + ").map((part) => part.split(":").map((side) => side.trim()));
    const choices = listOf("| ").read;
    const isNamed =
      members.every((pair) => pair.length === 2) && new Set(members.map(([radio]) => radio)).size === members.length;
    return isNamed
      ? Object.fromEntries(members.map(([radio, ids]) => [radio, choices(ids)]))
      : members.map((pair) => choices(pair.join(":")));
  },
};
