import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";

import type { Request } from "../../answers";
import type { Detail } from "../../protocol";
import { sentence } from "../../wording";
import { Badge, Card } from "../parts";
import { STATUSES, worstFirst } from "../status";
import { PlanList } from "./Changes";
import type { Editor } from "./useFile";

export function Findings({
  detail,
  editor,
  aside,
}: {
  detail: Detail;
  editor: Editor;
  aside: ComponentChildren;
}) {
  const findings = worstFirst(detail);
  const list = useRef<HTMLUListElement>(null);
  // The next finding's button takes this one's place, and must not get a second click or Enter.
  const repair = (request: Request) => (event: MouseEvent) => {
    if (event.detail > 1) return;
    list.current?.focus({ preventScroll: true });
    void editor.run(request);
  };
  const offered = findings.some(({ remedy }) => remedy?.action === "fix" && !remedy.flags?.length);
  return (
    <Card title="Findings" aside={aside}>
      <ul class="findings" aria-live="polite" ref={list} tabIndex={-1}>
        {findings.map(({ id, severity, message, remedy }, index) => (
          <li key={index}>
            <Badge tone={severity}>{STATUSES[severity].label}</Badge>
            <p>
              {sentence(message)}{" "}
              {remedy?.needs.length ? "You can set that in the header's fields. " : ""}
              <span class="source">{id}</span>
            </p>
            {remedy && !remedy.needs.length && (
              <button onClick={repair(remedy)}>{remedy.label}</button>
            )}
          </li>
        ))}
        {!findings.length && (
          <li>
            <Badge tone="good">Clean</Badge>
            <p>Nothing is wrong with this {detail.pasted ? "header" : "file"}.</p>
          </li>
        )}
        {detail.repair && !offered && (
          <li>
            <Badge tone="quiet">Optional</Badge>
            <div>
              <p>The header can say more about this game.</p>
              <PlanList plan={detail.repair} />
            </div>
            <button onClick={repair({ action: "fix" })}>Update the header</button>
          </li>
        )}
      </ul>
    </Card>
  );
}
