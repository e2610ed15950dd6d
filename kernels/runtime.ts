import { binary } from "./generated/binary.js";

/** The exports of `assembly/index.ts`, which names their arguments. Booleans cross as 0 and 1. */
export type Kernel = (...args: number[]) => number;
type KernelName =
  | "addResidues"
  | "applyEchelon"
  | "applyEchelonInverse"
  | "bidiagonalize"
  | "blockReflector"
  | "clearBytes"
  | "clearColumn"
  | "copy"
  | "countAbove"
  | "decimalResidues"
  | "disturb"
  | "eigenvalues"
  | "eliminateSparse"
  | "factorLu"
  | "factorQr"
  | "factorResidues"
  | "gather"
  | "gatherResidues"
  | "hashBytes"
  | "heapBase"
  | "hessenberg"
  | "hessenbergPanel"
  | "isPrime"
  | "jacobi"
  | "multiply"
  | "norm"
  | "residualSparse"
  | "rotate"
  | "scale"
  | "scaleColumn"
  | "setExtent"
  | "setModulus"
  | "solveTriangle"
  | "substitute"
  | "swapResidues"
  | "swapRows";

function decode(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The host will not run the kernels. The message says what to do. */
export class Unavailable extends Error {}

function remedyFor(cause: unknown, bytes: BufferSource): string {
  if (typeof WebAssembly !== "object") return "WebAssembly is switched off here; switch it on";
  if (!WebAssembly.validate(bytes)) return "WebAssembly SIMD is missing here; use a newer browser, Node or processor";
  // To check bounds for free, V8 reserves 10 GB of addresses for each memory.
  if (cause instanceof RangeError)
    return "WebAssembly could not reserve its memory; raise the limit on address space (ulimit -v), or set NODE_OPTIONS=--disable-wasm-trap-handler";
  return "WebAssembly may not be compiled here; add 'wasm-unsafe-eval' to script-src in the content security policy";
}

type Kernels = Readonly<Record<KernelName, Kernel>>;

const PAGE = 65536;
const LINE = 64;
let memory: WebAssembly.Memory | undefined;
let base = 0;
/** The bytes in use above `base`. */
let used = 0;

/** Growing the memory detaches this view, so read it anew after every allocation. */
export const heap: { doubles: Float64Array } = { doubles: new Float64Array(0) };

/** The first use starts the module and replaces this stand-in, so that an import alone cannot fail. */
export let kernels = new Proxy({} as Kernels, {
  get(_, name: KernelName): Kernel {
    started();
    return kernels[name];
  },
});

function started(): WebAssembly.Memory {
  if (memory) return memory;
  const bytes = decode(binary);
  try {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
    [kernels, memory] = [exports as Kernels, exports.memory as WebAssembly.Memory];
  } catch (cause) {
    throw new Unavailable(remedyFor(cause, bytes), { cause });
  }
  heap.doubles = new Float64Array(memory.buffer);
  base = Math.ceil(kernels.heapBase() / LINE) * LINE;
  allocate(LINE);
  base += LINE;
  used = 0;
  return memory;
}

/** A line of zeros that is never released or written. */
export function zeroAddress(): number {
  started();
  return base - LINE;
}

export class OutOfMemory extends RangeError {}

/** Bytes with any content, which live until the innermost `scoped` call ends. */
export function reserve(bytes: number): number {
  const memory = started();
  const address = base + used;
  const end = address + Math.ceil(bytes / LINE) * LINE;
  const size = heap.doubles.length * 8;
  if (end > size) {
    try {
      memory.grow(Math.ceil((end - size) / PAGE) + 16);
    } catch {
      throw new OutOfMemory("WebAssembly memory is exhausted");
    }
    heap.doubles = new Float64Array(memory.buffer);
  }
  used = end - base;
  return address;
}

/** The same, zeroed. Memory that has just been added is so already, and stays untouched. */
export function allocate(bytes: number): number {
  const size = heap.doubles.length * 8;
  const address = reserve(bytes);
  if (address < size) kernels.clearBytes(address, Math.min(base + used, size) - address);
  return address;
}

/** Runs `work` and releases what it allocated, on errors too. */
export function scoped<R>(work: () => R): R {
  const mark = used;
  try {
    return work();
  } finally {
    used = mark;
  }
}

export function memoryBytes(): number {
  return started().buffer.byteLength;
}
