// The inner loops of large fits, in WebAssembly with SIMD where the host has it, and otherwise in plain TypeScript.
import { toByteArray } from "base64-js";
import { SIMD_BINARY } from "./binary";
import type { Kernels } from "./contract";
import { plainKernels } from "./plain";

/** The values in one page of WebAssembly's memory. */
const PAGE = 8192;
/** 8 MB, of which only the pages that are used cost anything. */
const FIRST_PAGES = 128;

interface Memory {
  buffer: ArrayBuffer;
}

/** The package's types do not assume a browser, so this is what it uses of WebAssembly. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => Memory;
  Instance: new (
    module: object,
    imports: { env: { memory: Memory } },
  ) => { exports: Omit<Kernels, "reserve"> };
};

/** Undefined on a host that lacks WebAssembly or its SIMD, or forbids them. */
export function simdKernels(): Kernels | undefined {
  try {
    const module = new WebAssembly.Module(toByteArray(SIMD_BINARY));
    let values = new Float64Array();
    // Growing a memory detaches its buffer, and from then on the engine checks every typed array on each use.
    const withNewMemory = (pages: number): Omit<Kernels, "reserve"> => {
      const [memory, earlier] = [new WebAssembly.Memory({ initial: pages }), values];
      (values = new Float64Array(memory.buffer)).set(earlier);
      return new WebAssembly.Instance(module, { env: { memory } }).exports;
    };
    const kernels: Kernels = {
      ...withNewMemory(FIRST_PAGES),
      reserve(length) {
        if (length > values.length) Object.assign(kernels, withNewMemory(2 * Math.ceil(length / PAGE)));
        return values;
      },
    };
    return kernels;
  } catch {
    return undefined;
  }
}

let chosen: Kernels | undefined;

export function hostKernels(): Kernels {
  return (chosen ??= simdKernels() ?? plainKernels());
}
