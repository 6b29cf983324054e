import type { Row } from "../protocol";
import type { Tone } from "./parts";

interface Look {
  label: string;
  tone: Tone;
}

/** The engine's verdicts, and the two kinds of file that have none. Worst first. */
export const STATUSES = {
  unreadable: { label: "Unreadable", tone: "error" },
  broken: { label: "Broken", tone: "error" },
  repairable: { label: "Repairable", tone: "warning" },
  plausible: { label: "Plausible", tone: "note" },
  verified: { label: "Verified", tone: "good" },
  skipped: { label: "Skipped", tone: "quiet" },
} satisfies Record<string, Look>;

export const LOADINGS = {
  "will-load": { label: "Will load", tone: "good" },
  "no-known-obstacle": { label: "No known obstacle", tone: "quiet" },
  "will-not-load": { label: "Will not load", tone: "error" },
} satisfies Record<string, Look>;

/** Worst first. */
export const SEVERITIES = { error: "Error", warning: "Warning", note: "Note" };

export type Status = keyof typeof STATUSES;
export const STATUS_ORDER = Object.keys(STATUSES) as Status[];

export function statusOf({ kind, verdict }: Row): Status {
  if (kind === "patch" || kind === "skipped") return "skipped";
  return verdict ?? (kind === "headerless" ? "broken" : "unreadable");
}

export function worstFirst({ findings = [] }: Row) {
  const order = Object.keys(SEVERITIES);
  return [...findings].sort((a, b) => order.indexOf(a.severity) - order.indexOf(b.severity));
}
