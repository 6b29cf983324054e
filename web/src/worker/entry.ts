import type { Bytes } from "../answers";
import { baseName, folderOf, withoutExtension } from "../paths";
import type { Step } from "../protocol";
import { messageOf } from "../wording";
import { readBlob } from "./bytes";
import { type CoreFile, FOUND } from "./core";
import type { Source } from "./sources";

/** A file and the edits made to it. Its bytes are read when they are needed, and not kept. */
export class Entry {
  #versions: { path: string; blob: Blob; step: Step }[] = [];
  /** Why it is of no use, where the core's survey would not say. */
  failure?: string;

  /** `set` has the files that belong together, as PasoFami's do, and grows as more are dropped. */
  constructor(
    readonly id: number,
    readonly source: Source,
    private readonly set: Source[],
  ) {}

  get path(): string {
    return this.#versions.at(-1)?.path ?? this.source.path;
  }

  get steps(): Step[] {
    return this.#versions.map((version) => version.step);
  }

  async open(): Promise<CoreFile> {
    if (this.failure) throw new Error(this.failure);
    const { name, archive, flags, read } = this.source;
    const latest = this.#versions.at(-1);
    if (latest) {
      const newName = folderOf(name) + baseName(latest.path);
      return { name: newName, archive, flags, bytes: await readBlob(latest.blob), parts: [] };
    }
    const bytes = await read();
    if (this.set.length < 2) return { name, archive, flags, bytes, parts: [] };
    // The core asks for a sibling in the middle of a call, when it is too late to wait for one.
    const parts = await Promise.all(
      this.set.map(async (part) => ({
        extension: part.path.slice(withoutExtension(part.path).length),
        bytes: await part.read().catch((error: unknown) => {
          throw new Error(`${baseName(part.path)}: ${messageOf(error)}`);
        }),
      })),
    );
    // As in a folder, one file then stands for the set.
    return { name, archive, flags: flags | FOUND, bytes, parts };
  }

  /** For what the user does to this very file, which is then never skipped. */
  async choose(): Promise<CoreFile> {
    const file = await this.open();
    return { ...file, flags: file.flags & ~FOUND };
  }

  push(path: string, bytes: Bytes, step: Step): void {
    this.#versions.push({ path, blob: new Blob([bytes]), step });
  }

  undo(steps: number): void {
    this.#versions.length = Math.max(0, this.#versions.length - steps);
  }
}
