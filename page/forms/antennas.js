// The product's antennas.

import { BY_BAND, asList } from "../parts/codecs.js";
import { aside, section, table } from "../parts/controls.js";
import { input, remover, valueAt } from "../parts/fields.js";

const COLUMNS = [
  { key: "id", label: "Id", example: "ant1" },
  { key: "gain", label: "Gain", example: "2.5 dBi", codec: BY_BAND },
  { key: "cable_loss", label: "Cable loss" },
  { key: "type", label: "Type" },
  { key: "maker", label: "Maker" },
  { key: "model", label: "Model" },
  { key: "diameter", label: "Diameter" },
];

export function antennas() {
  const line = (/** @type {Tree} */ entry, /** @type {number} */ index) => {
    const [path, what] = [["antennas", index], `antenna ${index + 1}`];
    const cells = COLUMNS.map(({ key, label, example, codec }) =>
      input({ path: [...path, key], label: `${label} of ${what}`, example: entry ? "" : example, codec }),
    );
    return [...cells, entry && remover(what, path)];
  };
  return section(
    "Antennas",
    table([...COLUMNS.map(({ label }) => label), ""], [...asList(valueAt(["antennas"])), null].map(line), "grid"),
    aside("A gain for each band reads 2400-2483.5 MHz: 2 dBi; 5150-5850 MHz: 3 dBi. Only a dish has a diameter."),
  );
}
