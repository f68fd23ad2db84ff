import { type RefusalCode, SpillfitError } from "../../src/errors";
import { callFunction } from "../call";
import type { Result } from "../sanitise";

export interface Request {
  name: string;
  given: readonly unknown[];
}

/** An error loses its code on the way out of a worker, so a refusal travels as plain data. */
export type Reply = { result: Result } | { refusal: { code: RefusalCode; message: string } };

export function answer({ name, given }: Request): Reply {
  try {
    return { result: callFunction(name, given) };
  } catch (error) {
    if (!(error instanceof SpillfitError)) throw error;
    return { refusal: { code: error.code, message: error.message } };
  }
}
