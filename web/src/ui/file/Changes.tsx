import type { Plan } from "../../answers";
import type { Step } from "../../protocol";
import { sentence } from "../../wording";
import { Card } from "../parts";
import { Alternatives } from "./Remedies";
import type { Editor } from "./useFile";

export function PlanList({ plan }: { plan: Plan }) {
  return (
    <ul class="plan">
      {plan.changes.map(
        ({ label, from_text: from, to_text: to, source, impact, asked_for: askedFor }) => (
          <li key={label}>
            {label.replace(/^./, (letter) => letter.toUpperCase()).replaceAll("_", " ")}:{" "}
            <del>{from}</del> → <ins>{to}</ins> {!askedFor && <span class="source">{source}</span>}
            {impact && impact !== "cosmetic" && (
              <em> (affects {impact === "game" ? "the game" : "saves"})</em>
            )}
          </li>
        ),
      )}
      {plan.notes.map((note) => (
        <li key={note}>{sentence(note)}</li>
      ))}
      {plan.losses.map((loss) => (
        <li key={loss}>Lost: {loss}</li>
      ))}
    </ul>
  );
}

export function Changes({ steps, editor }: { steps: Step[]; editor: Editor }) {
  return (
    <Card
      title="Your changes"
      aside={
        <>
          <button onClick={() => void editor.undo(1)}>Undo</button>
          <button onClick={() => void editor.undo(steps.length)}>Reset</button>
        </>
      }
    >
      <ol class="steps">
        {steps.map((step, index) => (
          <li key={index}>
            <strong>{step.action}</strong>
            <PlanList plan={step} />
          </li>
        ))}
      </ol>
      <Alternatives remedies={steps.at(-1)?.alternatives ?? []} choose={editor.runInstead} />
    </Card>
  );
}
