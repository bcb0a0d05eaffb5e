/** What is selected in the Cell view: a part, frame or tool; a mate; or neither, which is the cell and its robot. */

import { setParams, useParam } from "../app/addresses";

export interface Selection {
  item?: string;
  mate?: string;
}

export const select = ({ item, mate }: Selection = {}) => setParams({ item, mate });

export function useSelection(): Selection {
  return { item: useParam("item"), mate: useParam("mate") };
}
