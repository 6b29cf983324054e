import { useState } from "preact/hooks";

import type { Request } from "../../answers";
import { baseName } from "../../paths";
import { Card, Check, Picker } from "../parts";
import type { Workspace } from "../useWorkspace";
import type { Editor } from "./useFile";

export function Patches({ workspace, editor }: { workspace: Workspace; editor: Editor }) {
  const [headerless, setHeaderless] = useState(false);
  const request: Request = { action: "patch", flags: headerless ? ["headerless"] : [] };
  return (
    <Card title="Patch" aside={<Picker onPick={workspace.add}>Choose a patch</Picker>}>
      {workspace.patches.length ? (
        <>
          <div class="controls">
            {workspace.patches.map(({ id, path }) => (
              <button
                key={id}
                class="primary"
                onClick={() => void editor.run(request, { control: "patch", patch: id })}
              >
                Apply {baseName(path)}
              </button>
            ))}
            <Check checked={headerless} onToggle={setHeaderless}>
              IPS made for a file without a header
            </Check>
          </div>
          {editor.problem?.control === "patch" && (
            <p class="problem" role="alert">
              {editor.problem.text}
            </p>
          )}
        </>
      ) : (
        <p>Drop an IPS, BPS or UPS patch on the page to apply a translation or a hack.</p>
      )}
    </Card>
  );
}
