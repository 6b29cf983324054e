/** What the page can ask of the worker. */
import type { Bytes, Request } from "../answers";
import { baseName, withoutExtension } from "../paths";
import type { Detail, Download, Dropped, Refusal, Update } from "../protocol";
import { hex } from "../wording";
import { Collection } from "./collection";
import { type Core, HEADER_ONLY } from "./core";
import type { Entry } from "./entry";
import { Reporter } from "./reporter";
import { NewZip } from "./zip";

/** Runs tasks one after another. */
class Queue {
  #last: Promise<unknown> = Promise.resolve();

  run<Value>(task: () => Value | Promise<Value>): Promise<Value> {
    const result = this.#last.then(task, task);
    this.#last = result;
    return result;
  }
}

/** One file as it is; several, which share their name, in a zip. */
async function downloadOf(
  files: { name: string; bytes: Bytes }[],
  losses: string[],
): Promise<Download> {
  const [first] = files;
  if (!first) throw new Error("there is nothing to download");
  if (files.length === 1) return { name: first.name, blob: new Blob([first.bytes]), losses };
  const zip = new NewZip();
  for (const { name, bytes } of files) await zip.add(baseName(name), bytes);
  return { name: `${withoutExtension(first.name)}.zip`, blob: await zip.finish(), losses };
}

export class Service {
  #core: Core;
  #reporter: Reporter;
  #collection: Collection;
  /** Calls about one file have a queue of their own, so they do not wait for a long task. */
  #longTasks = new Queue();
  #fileTasks = new Queue();

  constructor(core: Core, send: (update: Update) => void) {
    this.#core = core;
    this.#reporter = new Reporter(send);
    this.#collection = new Collection(core, this.#reporter);
  }

  #with<Value>(id: number, task: (entry: Entry) => Promise<Value>): Promise<Value> {
    return this.#fileTasks.run(() => task(this.#collection.get(id)));
  }

  vocabulary() {
    return this.#core.vocabulary;
  }

  databases() {
    return this.#core.databases();
  }

  add(dropped: Dropped[]) {
    return this.#longTasks.run(() => this.#collection.add(dropped));
  }

  chooseDevice(device: string) {
    return this.#longTasks.run(() => {
      this.#collection.device = device;
      return this.#collection.surveyAll();
    });
  }

  repairAll(flags: string[]) {
    return this.#longTasks.run(() => this.#collection.repairAll(flags));
  }

  stop() {
    this.#reporter.stop(false);
  }

  clear() {
    this.#reporter.stop(true);
    return this.#longTasks.run(() => this.#collection.clear());
  }

  paste(text: string): number {
    const bytes = this.#core.parseHeader(text.replace(/0x|[$,]/gi, " "));
    const read = () => Promise.resolve(bytes.slice());
    const path = "Pasted header";
    return this.#collection.keep({ path, name: path, archive: null, flags: HEADER_ONLY, read }).id;
  }

  detail(id: number): Promise<Detail> {
    return this.#with(id, async (entry) => {
      const row = await this.#collection.survey(entry);
      const detail = { ...row, pasted: entry.source.flags === HEADER_ONLY, steps: entry.steps };
      if (!row.identity) return detail;
      const file = await entry.choose();
      if (row.kind === "cartridge") return { ...detail, ...this.#core.inspect(file) };
      const { candidates, relative } = this.#core.run(file, { action: "guess" });
      return { ...detail, candidates, relative };
    });
  }

  tiles(id: number, program: boolean, page: number, palette: string) {
    return this.#with(id, async (entry) =>
      this.#core.tiles(await entry.open(), program, page, palette),
    );
  }

  /** Makes the result the file's next version, or else says why not. */
  run(id: number, request: Request, patchId?: number): Promise<Refusal | undefined> {
    return this.#with(id, async (entry) => {
      const patch = patchId === undefined ? undefined : await this.#collection.get(patchId).open();
      const outcome = this.#core.run(await entry.choose(), request, { patch: patch?.bytes });
      const { label, changes, notes, losses, remedies, failure } = outcome;
      const [output] = outcome.outputs;
      if (outcome.status !== "changed" || !output) {
        const sentences = failure ? [failure.message] : ["that changes nothing", ...notes];
        return { harmless: !failure, sentences, losses, remedies };
      }
      const alternatives = request.flags?.includes("use-guess") ? remedies : [];
      entry.push(output.name, output.bytes, {
        action: label,
        changes,
        notes,
        losses,
        alternatives,
      });
      await this.#collection.refresh(entry);
      return undefined;
    });
  }

  /** Sets the bits of `mask` in one byte, so that quick clicks do not undo each other. */
  poke(id: number, offset: number, mask: number, bits: number): Promise<void> {
    return this.#with(id, async (entry) => {
      const { bytes } = await entry.open();
      const before = bytes[offset] ?? 0;
      const after = (before & ~mask) | (bits & mask);
      if (after === before) return;
      bytes[offset] = after;
      const [from, to] = [`$${hex(before, 2)}`, `$${hex(after, 2)}`];
      const changes = [
        { label: `Byte ${offset}`, from_text: from, to_text: to, source: "user", asked_for: true },
      ];
      const action = "Edit the header's bits";
      entry.push(entry.path, bytes, { action, changes, notes: [], losses: [] });
      await this.#collection.refresh(entry);
    });
  }

  undo(id: number, steps: number): Promise<void> {
    return this.#with(id, (entry) => {
      entry.undo(steps);
      return this.#collection.refresh(entry);
    });
  }

  /** With no format, the file as it is. The page asks before it saves one that has losses. */
  download(id: number, format: string): Promise<Download> {
    return this.#with(id, async (entry) => {
      const file = await entry.choose();
      const stem = withoutExtension(entry.path);
      if (!format) {
        const parts = file.parts.map(({ extension, bytes }) => ({ name: stem + extension, bytes }));
        return downloadOf(parts.length ? parts : [{ name: entry.path, bytes: file.bytes }], []);
      }
      const outcome = this.#core.run(file, { action: "convert", to: format, flags: ["lossy"] });
      if (outcome.failure) throw new Error(outcome.failure.message);
      return downloadOf(outcome.outputs, outcome.losses);
    });
  }
}
