import type { Bytes } from "../answers";
import type { Dropped } from "../protocol";
import { readBlob } from "./bytes";
import { type Core, FOUND, type Place } from "./core";
import { isZip, listZip } from "./zip";

export interface Source extends Place {
  /** As the table shows it. */
  path: string;
  read: () => Promise<Bytes>;
}

/** A file in a folder that is too large to be read, and does not start like a game. */
export class Bystander extends Error {}

async function readLoose(core: Core, { file, found }: Dropped): Promise<Bytes> {
  const { size_limit: limit, too_large: message } = core.vocabulary;
  if (file.size <= limit) return readBlob(file);
  const isGame = (await file.slice(0, 4).text()) === "NES\x1a";
  throw found && !isGame ? new Bystander(message) : new Error(message);
}

/** A file's own source, or one for each member of a zip. What fails, fails when it is read. */
export async function sourcesOf(core: Core, dropped: Dropped): Promise<Source[]> {
  const { file, path, found } = dropped;
  const loose = { path, name: path, archive: null, flags: found ? FOUND : 0 };
  try {
    if (!(await isZip(file))) return [{ ...loose, read: () => readLoose(core, dropped) }];
    const members = await listZip(core, file);
    if (!members.length) throw new Error("the zip is empty");
    const flags = core.archiveFlags(
      members.map(({ name }) => name),
      loose.flags,
    );
    return members.map(({ name, read }) => {
      const place = { name, archive: path, flags };
      return { ...place, path: core.pathOf(place), read };
    });
  } catch (error) {
    return [{ ...loose, read: () => Promise.reject(error as Error) }];
  }
}
