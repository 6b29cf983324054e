/** One open file, and the ways to change it. */
import { useLayoutEffect, useState } from "preact/hooks";

import type { Remedy, Request } from "../../answers";
import { ask } from "../../client";
import type { Detail, Refusal } from "../../protocol";
import { messageOf, sentence } from "../../wording";
import type { Workspace } from "../useWorkspace";

export interface Editor {
  /** What the latest edit was refused with, and the control that it came from. */
  problem: { control: string; text: string } | undefined;
  /** A refusal that the user can overrule, or get around. */
  offer: (Refusal & { patch: number | undefined }) | undefined;
  run: (request: Request, options?: { control?: string; patch?: number }) => Promise<void>;
  /** Takes the latest step back, and makes this one in its place. */
  runInstead: (request: Request) => Promise<void>;
  poke: (offset: number, mask: number, bits: number) => Promise<void>;
  undo: (steps: number) => Promise<void>;
}

/** Those that a button can carry out as they are. */
export function ready(remedies: Remedy[] = []): Remedy[] {
  return remedies.filter(({ action, needs }) => action !== "check" && !needs.length);
}

export function useFile(id: number, workspace: Workspace): [Detail | undefined, Editor] {
  const [detail, setDetail] = useState<Detail>();
  const [problem, setProblem] = useState<Editor["problem"]>();
  const [offer, setOffer] = useState<Editor["offer"]>();

  // A new database or device reaches this file by way of its row.
  useLayoutEffect(() => {
    ask("detail", id).then(setDetail, workspace.fail);
  }, [id, workspace.rows.get(id)]);

  async function change(edit: Promise<unknown>, control?: string): Promise<void> {
    workspace.notify(undefined);
    setProblem(undefined);
    setOffer(undefined);
    try {
      await edit;
      setDetail(await ask("detail", id));
    } catch (error) {
      if (control) setProblem({ control, text: sentence(messageOf(error)) });
      else workspace.fail(error);
    }
  }

  async function run(request: Request, patch?: number): Promise<void> {
    const refusal = await ask("run", id, request, patch);
    if (!refusal) return;
    const text = refusal.sentences.map(sentence).join(" ");
    if (ready(refusal.remedies).length) setOffer({ ...refusal, patch });
    else if (refusal.harmless) workspace.notify({ tone: "note", text });
    else throw new Error(text);
  }

  return [
    detail,
    {
      problem,
      offer,
      run: (request, { control, patch } = {}) => change(run(request, patch), control),
      runInstead: (request) => change(ask("undo", id, 1).then(() => run(request))),
      poke: (offset, mask, bits) => change(ask("poke", id, offset, mask, bits)),
      undo: (steps) => change(ask("undo", id, steps)),
    },
  ];
}
