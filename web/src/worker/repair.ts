/** One file's part in "Repair all". */
import type { Outcome, Request } from "../answers";
import type { Row } from "../protocol";
import type { Core, CoreFile } from "./core";
import type { NewZip } from "./zip";

export type Repair = NonNullable<Row["outcome"]>;

/** The engine's outcome in the table's terms. */
function repairOf({ failure, outputs, changes, notes, losses, verdict }: Outcome): Repair {
  if (failure) {
    const state = outputs.length ? "unrepaired" : "left-out";
    return { state, reason: failure.message, wouldLose: failure.code === "would-lose" };
  }
  if (verdict === "broken") return { state: "unrepaired", losses };
  return { state: changes.length ? "repaired" : "unchanged", reason: notes.join(" "), losses };
}

export async function repairInto(
  zip: NewZip,
  core: Core,
  file: CoreFile,
  request: Request,
): Promise<Repair> {
  const outcome = core.run(file, request, { inBatch: true });
  for (const { name, bytes, present } of outcome.outputs) if (!present) await zip.add(name, bytes);
  return repairOf(outcome);
}
