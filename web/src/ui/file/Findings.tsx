import type { ComponentChildren } from "preact";
import { useRef } from "preact/hooks";

import type { Request } from "../../answers";
import type { Detail } from "../../protocol";
import { sentence } from "../../wording";
import { Badge, Card } from "../parts";
import { LOADINGS, SEVERITIES, STATUSES, worstFirst } from "../status";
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
  const { verdict, loading } = detail;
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
        {verdict && (
          <li>
            <Badge tone={STATUSES[verdict].tone}>{STATUSES[verdict].label}</Badge>
            <p>{sentence(detail.grounds ?? "")}</p>
            {loading && <Badge tone={LOADINGS[loading].tone}>{LOADINGS[loading].label}</Badge>}
          </li>
        )}
        {findings.map(({ id, severity, message, remedy }, index) => (
          <li key={index}>
            <Badge tone={severity}>{SEVERITIES[severity]}</Badge>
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
        {!findings.length && !verdict && (
          <li>
            <p>No check finds a fault in this header.</p>
          </li>
        )}
        {detail.repair && !offered && (
          <li>
            {verdict === "repairable" ? (
              <Badge tone="warning">Needed</Badge>
            ) : (
              <Badge tone="quiet">Optional</Badge>
            )}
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
