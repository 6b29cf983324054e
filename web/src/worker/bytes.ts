/** Blobs and streams as bytes, within the size limit. */
import type { Bytes } from "../answers";
import type { Core } from "./core";

export async function readBlob(blob: Blob): Promise<Bytes> {
  try {
    return new Uint8Array(await blob.arrayBuffer());
  } catch {
    throw new Error("it cannot be read; if it was moved or changed, drop it again");
  }
}

/** What `unpack` writes. It is stopped at the limit, whatever size the file had claimed. */
export async function gather(
  core: Core,
  unpack: (output: WritableStream<Uint8Array>) => Promise<unknown>,
): Promise<Bytes> {
  const pieces: Uint8Array[] = [];
  let size = 0;
  const output = new WritableStream<Uint8Array>({
    write(piece) {
      core.admit((size += piece.length));
      pieces.push(piece);
    },
  });
  try {
    await unpack(output);
  } catch {
    core.admit(size);
    throw new Error("its compressed data is damaged; download it again");
  }
  const whole = new Uint8Array(size);
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}

/** A file that is not gzipped is given back as it is. */
export function gunzipped(core: Core, file: Bytes): Promise<Bytes> {
  if (file[0] !== 0x1f || file[1] !== 0x8b) return Promise.resolve(file);
  const unpacked = new Blob([file]).stream().pipeThrough(new DecompressionStream("gzip"));
  return gather(core, (output) => unpacked.pipeTo(output));
}
