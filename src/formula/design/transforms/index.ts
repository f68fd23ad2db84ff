import { fourier } from "./fourier";
import { poly } from "./poly";
import { scale } from "./scale";
import { bs, ns } from "./splines";
import { cut, member, position } from "./steps";
import type { Replay } from "./transform";

export const TRANSFORMS = { scale, poly, ns, bs, fourier, cut, member, position } satisfies Record<
  string,
  Replay
>;

export type TransformName = keyof typeof TRANSFORMS;

export const TRANSFORM_NAMES = Object.keys(TRANSFORMS) as TransformName[];
