/** Zips, read and written by zip.js with the browser's own deflate. */
import {
  BlobReader,
  configure,
  type FileEntry,
  Uint8ArrayReader,
  ZipReader,
  ZipWriter,
} from "@zip.js/zip.js/lib/zip-core-custom.js";

import type { Bytes } from "../answers";
import { gather, readBlob } from "./bytes";
import type { Core } from "./core";

export interface Member {
  name: string;
  read: () => Promise<Bytes>;
}

const STORED = 0;
const DEFLATED = 8;
const SPILL_SIZE = 16 * 2 ** 20;

// This is a worker already.
configure({ useWebWorkers: false });

export async function isZip(file: Blob): Promise<boolean> {
  const start = String.fromCharCode(...(await readBlob(file.slice(0, 4))));
  return start === "PK\x03\x04" || start === "PK\x05\x06";
}

async function readMember(core: Core, entry: FileEntry): Promise<Bytes> {
  if (entry.encrypted) throw new Error("it is encrypted; unpack the zip first");
  if (entry.compressionMethod !== STORED && entry.compressionMethod !== DEFLATED)
    throw new Error("it is packed by a method other than deflate; unpack the zip first");
  core.admit(entry.uncompressedSize);
  return gather(core, (output) => entry.getData(output, { checkCrc32: true }));
}

/** Unpacks nothing until a member is read. Names are as stored, and not to be trusted. */
export async function listZip(core: Core, zip: Blob): Promise<Member[]> {
  const entries = await new ZipReader(new BlobReader(zip), { filenameValidation: "tolerant" })
    .getEntries()
    .catch(() => {
      throw new Error("the zip is damaged or incomplete; download it again");
    });
  return entries.flatMap((entry) =>
    entry.directory ? [] : [{ name: entry.filename, read: () => readMember(core, entry) }],
  );
}

/** Builds a zip out of blobs, which the browser may keep on disk. */
export class NewZip {
  #blobs: Blob[] = [];
  #pieces: Bytes[] = [];
  #held = 0;
  #writer = new ZipWriter(
    new WritableStream<Bytes>({
      write: (piece) => {
        this.#pieces.push(piece);
        if ((this.#held += piece.length) < SPILL_SIZE) return;
        this.#blobs.push(new Blob(this.#pieces.splice(0)));
        this.#held = 0;
      },
    }),
  );

  /** `path` must be one that the engine gave. */
  async add(path: string, bytes: Bytes): Promise<void> {
    await this.#writer.add(path, new Uint8ArrayReader(bytes));
  }

  async finish(): Promise<Blob> {
    await this.#writer.close();
    return new Blob([...this.#blobs, ...this.#pieces], { type: "application/zip" });
  }
}
