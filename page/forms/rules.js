// The separation, the rule sets, and a document for each market.

import { get } from "../core/api.js";
import { h } from "../core/dom.js";
import { save } from "../core/saving.js";
import { report, state } from "../core/state.js";
import { asList, isText, listOf } from "../parts/codecs.js";
import { aside, section, select, table } from "../parts/controls.js";
import { choice, field, fields, input, remover, valueAt } from "../parts/fields.js";

/** @type {[string, string][]} */
const ENVIRONMENTS = [
  ["general", "General public"],
  ["occupational", "Occupational"],
];

export function rules() {
  return [
    section(
      "Exposure",
      fields(
        field({ path: ["exposure", "distance"], label: "Separation", example: "20 cm, 0 mm or least" }),
        field({ path: ["exposure", "environment"], label: "Who is exposed" }, [
          ["", "As the lab says"],
          ...ENVIRONMENTS,
        ]),
        field({ path: ["exposure", "reflection"], label: "Factor for reflection", example: "As the lab says, or 1" }),
        field({ path: ["exposure", "extremity"], label: "Part of the body" }, [
          ["", "As the lab says, or head and body"],
          ["false", "Head and body"],
          ["true", "Extremities only"],
        ]),
      ),
    ),
    section("Rules", ruleEntries()),
    section(
      "Documents",
      documents(),
      aside(
        "Each document gets a report of its own. What one leaves blank is as above, except that a document of lab.yaml keeps its own rules and settings.",
      ),
    ),
  ];
}

function ruleEntries() {
  const [list, given] = [["exposure", "rules"], valueAt(["exposure", "rules"])];
  /** @type {[string, string][]} */
  const known = (state.lab?.rules ?? []).map(({ id, edition }) => [id, `${id}: ${edition}`]);
  const line = (/** @type {Tree} */ _, /** @type {number} */ index) => {
    const path = Array.isArray(given) ? [...list, index] : list;
    const bound = (/** @type {string} */ key, /** @type {string} */ label) => ({
      path: [...path, key],
      label: `${label} ${index + 1}`,
      shortFor: "id",
    });
    return [
      choice(bound("id", "Rule set"), known),
      choice(bound("environment", "Who is exposed under rule set"), [["", "As above"], ...ENVIRONMENTS]),
      input({ ...bound("distance", "Separation under rule set"), example: "As above" }),
      remover(`rule set ${index + 1}`, path),
    ];
  };
  const add = async (/** @type {string} */ id) => {
    if (Array.isArray(given))
      return save({ what: `adding ${id}`, edits: [{ path: [...list, given.length], value: id }] });
    // A list of the product's own replaces the rules that held without one.
    const held = asList(given ?? (await get("lab")).usual_rules ?? "fcc");
    return save({ what: `adding ${id}`, edits: [{ path: list, value: held.includes(id) ? held : [...held, id] }] });
  };
  return [
    given
      ? table(["Rule set", "Who is exposed", "Separation", ""], asList(given).map(line), "grid")
      : aside("None is listed, so the lab's usual rules hold, or else the FCC's limits."),
    h(
      "p",
      {},
      select("", [["", "Add a rule set…"], ...known], (id) => add(id).catch(report), {
        "aria-label": "Add a rule set",
      }),
    ),
  ];
}

function documents() {
  const all = asList(valueAt(["documents"]));
  const line = (/** @type {Tree} */ entry, /** @type {number} */ index) => {
    const [path, of] = [["documents", index], `of document ${index + 1}`];
    /** @param {string} group @param {string} key @param {string} label @param {import("../parts/codecs.js").Codec} [codec] */
    const own = (group, key, label, codec) => {
      // A lone id names one of the lab's documents, and becomes an entry once it says more.
      const spelt = (/** @type {string} */ text) =>
        text ? [{ path, value: { id: entry, [group]: { [key]: codec?.read(text) ?? text } } }] : [];
      return input({
        path: [...path, group, key],
        label: `${label} ${of}`,
        codec,
        edits: isText(entry) ? spelt : undefined,
      });
    };
    const id = input({
      path: [...path, "id"],
      label: `Id ${of}`,
      shortFor: "id",
      example: entry ? "" : "Add one, such as us",
    });
    if (!entry) return [id, "", "", "", ""];
    const settings = [
      own("report", "number", "Number"),
      own("exposure", "rules", "Rules", listOf(", ")),
      own("exposure", "distance", "Separation"),
    ];
    return [id, ...settings, remover(`document ${index + 1}`, path)];
  };
  return table(["Id", "Report number", "Rules", "Separation", ""], [...all, null].map(line), "grid");
}
