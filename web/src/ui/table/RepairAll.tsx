import { useLayoutEffect, useState } from "preact/hooks";

import type { Vocabulary } from "../../answers";
import { ask, listen } from "../../client";
import { save } from "../../files";
import type { Download, Row } from "../../protocol";
import { roughSize } from "../../wording";
import { DeviceSelect } from "../DeviceSelect";
import { Check } from "../parts";
import type { Workspace } from "../useWorkspace";

export function RepairAll({
  rows,
  vocabulary,
  workspace,
}: {
  rows: Row[];
  vocabulary: Vocabulary;
  workspace: Workspace;
}) {
  const [trim, setTrim] = useState(false);
  const [lossy, setLossy] = useState(false);
  const [zip, setZip] = useState<Download>();
  const tally = (state: string) =>
    rows.filter(({ outcome }) => outcome?.state === state).length.toLocaleString("en");
  const losing = rows.filter(({ outcome }) => outcome?.losses?.length).length;

  // A zip is out of date once any row changes.
  useLayoutEffect(
    () =>
      listen((update) => {
        if (update.rows.length) setZip(undefined);
      }),
    [],
  );

  return (
    <section class="card repair-all" aria-label="Repair all">
      <div class="spread">
        <div class="controls">
          <DeviceSelect vocabulary={vocabulary} workspace={workspace} />
          {!workspace.device && (
            <Check
              checked={trim}
              disabled={workspace.busy}
              onToggle={(checked) => {
                setTrim(checked);
                setZip(undefined);
              }}
            >
              Also trim padding, titles and repeats
            </Check>
          )}
          {(lossy || rows.some(({ outcome }) => outcome?.wouldLose)) && (
            <Check
              checked={lossy}
              disabled={workspace.busy}
              onToggle={(checked) => {
                setLossy(checked);
                setZip(undefined);
              }}
            >
              Also take the games that would lose something
            </Check>
          )}
        </div>
        <button
          class={zip ? undefined : "primary"}
          aria-disabled={workspace.busy}
          onClick={() => {
            if (workspace.busy) return;
            workspace.perform(async () => {
              setZip(
                await ask("repairAll", [...(trim ? ["trim"] : []), ...(lossy ? ["lossy"] : [])]),
              );
            });
          }}
        >
          Repair all
        </button>
      </div>
      {zip && (
        <div class="spread ready">
          <p role="status">
            <strong>Your zip is ready:</strong> {tally("repaired")} repaired, {tally("unchanged")}{" "}
            unchanged, {tally("left-out")} left out
            {tally("unrepaired") !== "0" &&
              `, ${tally("unrepaired")} with an error that has no certain repair`}
            {losing > 0 && `; ${losing.toLocaleString("en")} lost something, as the table shows`}.
          </p>
          <button
            class="primary"
            onClick={() => {
              save(zip);
            }}
          >
            Download {zip.name} ({roughSize(zip.blob.size)})
          </button>
        </div>
      )}
    </section>
  );
}
