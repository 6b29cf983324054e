/** The WebAssembly module: its memory, its imports, and calls into it. */
import { createCRC32, createSHA1 } from "hash-wasm";

import type { Bytes } from "../answers";

/** Null is NULL. A list of strings ends with NULL; `words` is a struct of 32-bit members. */
export type Argument = number | null | string | Uint8Array | string[] | { words: Argument[] };
type SiblingReader = (extension: string) => Bytes | undefined;

interface Exports {
  memory: WebAssembly.Memory;
  _initialize(): void;
  allocate(size: number): number;
  release(pointer: number): void;
}

type Container = Record<string, unknown> | unknown[];

/** The numbers of nr_token. */
const [OBJECT, ARRAY, END, NULL, BOOL, NUMBER] = [0, 1, 2, 3, 4, 5];
const WASI_BAD_DESCRIPTOR = 8;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** Nothing for an encoding that the browser does not know. */
function asUtf8(encoding: string, text: Uint8Array): Uint8Array | undefined {
  try {
    return encoder.encode(new TextDecoder(encoding).decode(text));
  } catch {
    return undefined;
  }
}

export type Module = Awaited<ReturnType<typeof loadModule>>;

export async function loadModule(binary: Promise<BufferSource>) {
  const [program, crc32, sha1] = await Promise.all([binary, createCRC32(), createSHA1()]);
  let open: Container[] = [];
  let borrowed: number[] = [];
  let readSibling: SiblingReader | undefined;

  // Growing the memory detaches every view of it, so none is kept.
  const view = (pointer: number, size?: number) =>
    new Uint8Array(exports.memory.buffer, pointer >>> 0, size);

  function textAt(pointer: number): string {
    const rest = view(pointer);
    return decoder.decode(rest.subarray(0, rest.indexOf(0)));
  }

  function add(key: number, value: unknown): void {
    const container = open.at(-1);
    if (Array.isArray(container)) container.push(value);
    else if (container) container[textAt(key)] = value;
  }

  function lend(argument: Argument): number {
    if (typeof argument === "number" || argument === null) return argument ?? 0;
    if (typeof argument === "string") return lend(encoder.encode(`${argument}\0`));
    if (Array.isArray(argument)) return lend({ words: [...argument, 0] });
    if ("words" in argument)
      return lend(new Uint8Array(Uint32Array.from(argument.words, lend).buffer));
    const pointer = exports.allocate(argument.length);
    if (!pointer) throw new Error("the browser is out of memory; close other tabs");
    borrowed.push(pointer);
    view(pointer, argument.length).set(argument);
    return pointer;
  }

  /** Answers an import that gives the module bytes, and their size at `size`. */
  function lendWithSize(bytes: Uint8Array | undefined, size: number): number {
    if (!bytes) return 0;
    const pointer = lend(bytes);
    new DataView(exports.memory.buffer).setUint32(size >>> 0, bytes.length, true);
    return pointer;
  }

  const page = {
    put(token: number, key: number, number: number, text: number, size: number) {
      if (token === OBJECT || token === ARRAY) {
        const container = token === OBJECT ? {} : [];
        add(key, container);
        open.push(container);
      } else if (token === END) open.pop();
      else if (token === NULL) add(key, null);
      else if (token === BOOL) add(key, number !== 0);
      else if (token === NUMBER) add(key, number);
      else add(key, decoder.decode(view(text, size)));
    },
    put_bytes(key: number, bytes: number, size: number) {
      add(key, view(bytes, size).slice());
    },
    crc32: (bytes: number, size: number) =>
      parseInt(crc32.init().update(view(bytes, size)).digest(), 16),
    sha1(head: number, headSize: number, bytes: number, size: number, out: number) {
      const digest = sha1
        .init()
        .update(view(head, headSize))
        .update(view(bytes, size))
        .digest("binary");
      view(out).set(digest);
    },
    sibling: (extension: number, size: number) =>
      lendWithSize(readSibling?.(textAt(extension)), size),
    decode: (encoding: number, text: number, textSize: number, size: number) =>
      lendWithSize(asUtf8(textAt(encoding), view(text, textSize)), size),
  };
  // snprintf links in the streams of libc, which the core never uses.
  const refuse = () => WASI_BAD_DESCRIPTOR;
  const { instance } = await WebAssembly.instantiate(program, {
    page,
    wasi_snapshot_preview1: { fd_close: refuse, fd_seek: refuse, fd_write: refuse },
  });
  const exports = instance.exports as unknown as Exports;
  exports._initialize();

  return {
    /** Returns what the export answers, or throws its error. */
    call(name: string, parameters: Argument[] = [], siblings?: SiblingReader): unknown {
      const answer: { error?: string } = {};
      open = [answer];
      readSibling = siblings;
      try {
        (instance.exports[name] as (...pointers: number[]) => void)(...parameters.map(lend));
      } finally {
        for (const pointer of borrowed) exports.release(pointer);
        borrowed = [];
      }
      if (answer.error) throw new Error(answer.error);
      return answer;
    },
  };
}
