// Apart from symbols.ts because the page imports it, and a browser has none of Node's modules.
export type { Browsed, PlaceList, Stop } from '../answers/symbols/places.ts';
