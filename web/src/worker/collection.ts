/** Everything that was dropped on the page, and the work on all of it. */
import type { Request, Survey } from "../answers";
import { baseName, withoutExtension } from "../paths";
import type { Download, Dropped, Intake, Row } from "../protocol";
import { messageOf } from "../wording";
import { gunzipped } from "./bytes";
import type { Core, CoreFile } from "./core";
import { Entry } from "./entry";
import { type Repair, repairInto } from "./repair";
import type { Reporter } from "./reporter";
import { Bystander, type Source, sourcesOf } from "./sources";
import { NewZip } from "./zip";

export class Collection {
  device = "";
  #entries = new Map<number, Entry>();
  #listed = new Set<Entry>();
  /** The parts of each set, by the path that they share. */
  #sets = new Map<string, Source[]>();
  #dropped = new Map<string, Entry[]>();
  #ids = 0;

  constructor(
    private readonly core: Core,
    private readonly reporter: Reporter,
  ) {}

  get(id: number): Entry {
    const entry = this.#entries.get(id);
    if (!entry) throw new Error("the file is no longer open");
    return entry;
  }

  /** Keeps a source, without a row in the table. */
  keep(source: Source): Entry {
    const stem = withoutExtension(source.path).toLowerCase();
    const inSet = this.core.mayHaveSiblings(source.path);
    const set = (inSet && this.#sets.get(stem)) || [];
    if (inSet) this.#sets.set(stem, set);
    set.push(source);
    const entry = new Entry(++this.#ids, source, set);
    this.#entries.set(entry.id, entry);
    return entry;
  }

  clear(): void {
    this.#entries.clear();
    this.#listed.clear();
    this.#sets.clear();
    this.#dropped.clear();
  }

  /** Surveys the file, and then lets `work` add to its row. A failure becomes the row's message. */
  async survey(
    entry: Entry,
    work?: (file: CoreFile, survey: Survey) => Promise<Partial<Row>>,
  ): Promise<Row> {
    const known = { id: entry.id, path: entry.path, edited: entry.steps.length > 0 };
    try {
      const file = await entry.open();
      const survey = this.core.survey(file, this.device);
      return { ...known, ...survey, ...(await work?.(file, survey)) };
    } catch (error) {
      const kind = error instanceof Bystander ? "skipped" : "unreadable";
      return { ...known, kind, message: messageOf(error) };
    }
  }

  /** Tells the table of an edit. */
  async refresh(entry: Entry): Promise<void> {
    if (this.#listed.has(entry)) this.reporter.send({ rows: [await this.survey(entry)] });
  }

  /** It cannot be stopped, since the rest of the table would keep verdicts that no longer hold. */
  async surveyAll(): Promise<void> {
    await this.reporter.each("Checking", [...this.#listed], (entry) => this.survey(entry), false);
  }

  /** Makes a database, a patch or a row of an entry. */
  async #take(entry: Entry, intake: Intake): Promise<Row | undefined> {
    const databases = intake.added.length;
    const row = await this.survey(entry, async ({ bytes }, { kind }) => {
      if (kind === "cartridge") return {};
      try {
        const database = this.core.addDatabase(
          baseName(entry.path),
          await gunzipped(this.core, bytes),
        );
        if (database) intake.added.push(database);
      } catch (error) {
        entry.failure = messageOf(error);
        throw error;
      }
      return {};
    });
    if (intake.added.length > databases) return undefined;
    if (row.kind !== "patch") return row;
    intake.patches.push({ id: entry.id, path: entry.path });
    return undefined;
  }

  /** A file that is dropped again keeps its entries. */
  async #entriesOf(dropped: Dropped): Promise<Entry[]> {
    const { file, path } = dropped;
    const key = `${path}\0${file.size}\0${file instanceof File ? file.lastModified : ""}`;
    const entries =
      this.#dropped.get(key) ??
      (await sourcesOf(this.core, dropped)).map((source) => this.keep(source));
    this.#dropped.set(key, entries);
    return entries;
  }

  async add(dropped: Dropped[]): Promise<Intake> {
    const intake: Intake = { files: [], patches: [], added: [], unread: 0 };
    const entries: Entry[] = [];
    const skipped: Row[] = [];
    dropped.sort((a, b) => (a.path < b.path ? -1 : Number(a.path > b.path)));
    const unopened = await this.reporter.each("Opening", dropped, async (file) => {
      for (const entry of await this.#entriesOf(file)) entries.push(entry);
      return undefined;
    });
    if (unopened) return { ...intake, unread: dropped.length };
    intake.unread = await this.reporter.each("Checking", entries, async (entry) => {
      const row = await this.#take(entry, intake);
      if (row?.kind === "skipped") skipped.push(row);
      if (!row || row.kind === "skipped") return undefined;
      this.#listed.add(entry);
      intake.files.push(entry.id);
      return row;
    });
    // The read-me that comes with a patch or a database is of no interest.
    if (intake.files.length || !(intake.patches.length || intake.added.length)) {
      for (const { id } of skipped) this.#listed.add(this.get(id));
      this.reporter.send({ rows: skipped });
    }
    if (intake.added.length) await this.surveyAll();
    return intake;
  }

  #requestFor(entry: Entry, flags: string[]): Request {
    // A database must not take the user's own edits back.
    const all = entry.steps.length ? [...flags, "no-databases"] : flags;
    return this.device
      ? { action: "adapt", device: this.device, flags: all }
      : { action: "fix", flags: all };
  }

  /** Where it was stopped, returns nothing and leaves the table as it was. */
  async repairAll(flags: string[]): Promise<Download | undefined> {
    const zip = new NewZip();
    const leftOut = (error: unknown): Repair => ({ state: "left-out", reason: messageOf(error) });
    // The zip may be unpacked on any system, and no game is to be left out for its name.
    this.core.startBatch(true);
    const rows: Row[] = [];
    const left = await this.reporter.each("Repairing", [...this.#listed], async (entry) => {
      const row = await this.survey(entry, async (file, { kind }) =>
        kind === "skipped"
          ? {}
          : {
              outcome: await repairInto(zip, this.core, file, this.#requestFor(entry, flags)).catch(
                leftOut,
              ),
            },
      );
      rows.push(row.kind === "unreadable" ? { ...row, outcome: leftOut(row.message) } : row);
      return undefined;
    });
    if (left) return undefined;
    this.reporter.send({ rows });
    return { name: `${this.device || "repaired"}.zip`, blob: await zip.finish(), losses: [] };
  }
}
