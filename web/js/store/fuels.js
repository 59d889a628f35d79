// The company's own fuels. Each ship holds a copy of those that she uses, so that her files and links are whole.
/** @import { Values } from "../ui/data.js" */

import { allKept } from "./shelf.js";

/** @param {Values} fuel */
export function fuelName(fuel) {
  return String(fuel.name ?? "").trim();
}

/** By name, each as the ship that was saved last has it. @returns {Map<string, Values>} */
export function companyFuels() {
  const ships = allKept("ship").filter(({ deleted, particulars }) => !deleted && particulars.own_fuels?.length);
  const fuels = ships.sort((one, other) => one.saved - other.saved).flatMap((ship) => ship.particulars.own_fuels);
  const named = fuels.filter((fuel) => fuelName(fuel) && (fuel.c_f || fuel.blend) && !fuel["name@chosen"]);
  return new Map(named.map((fuel) => [fuelName(fuel), fuel]));
}
