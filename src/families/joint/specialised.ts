// The joint families that serve a special purpose, for the registry.
import type { FamilyDefinition } from "../contract/definition";
import { CAPTURE_FAMILIES } from "./capture";
import { BINARY_FAMILIES } from "./cells/binary-outcomes";
import { GENETIC_FAMILIES } from "./cells/genetics";
import { COPULA_FAMILIES } from "./copulas/named";
import { freund61 } from "./freund";
import { trinormal } from "./trinormal";

export const SPECIALISED_JOINT: readonly FamilyDefinition[] = [
  ...[trinormal, freund61],
  ...COPULA_FAMILIES,
  ...BINARY_FAMILIES,
  ...GENETIC_FAMILIES,
  ...CAPTURE_FAMILIES,
];
