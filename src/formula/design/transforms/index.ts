import { poly } from "./poly";
import { scale } from "./scale";
import { bs, ns } from "./splines";
import type { Transform } from "./transform";

export const TRANSFORMS = { scale, poly, ns, bs } satisfies Record<string, Transform>;

export type TransformName = keyof typeof TRANSFORMS;

export const TRANSFORM_NAMES = Object.keys(TRANSFORMS) as TransformName[];
