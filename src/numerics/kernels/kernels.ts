// The inner loops of large fits, in WebAssembly with SIMD where the host has it, and otherwise in plain TypeScript.
import { toByteArray } from "base64-js";
import { SIMD_BINARY } from "./binary";
import { plainKernels } from "./plain";
import type { Kernels } from "./contract";

/** The values in one page of WebAssembly's memory. */
const PAGE = 8192;

/** The package's types do not assume a browser, so this is what it uses of WebAssembly. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => {
    exports: Omit<Kernels, "reserve"> & { memory: { buffer: ArrayBuffer; grow(pages: number): void } };
  };
};

/** Undefined on a host that lacks WebAssembly or its SIMD, or forbids them. */
export function simdKernels(): Kernels | undefined {
  try {
    const { memory, ...loops } = new WebAssembly.Instance(new WebAssembly.Module(toByteArray(SIMD_BINARY)))
      .exports;
    let values = new Float64Array(memory.buffer);
    return {
      ...loops,
      reserve(length) {
        if (length <= values.length) return values;
        memory.grow(Math.ceil((length - values.length) / PAGE));
        return (values = new Float64Array(memory.buffer));
      },
    };
  } catch {
    return undefined;
  }
}

let chosen: Kernels | undefined;

export function hostKernels(): Kernels {
  return (chosen ??= simdKernels() ?? plainKernels());
}
