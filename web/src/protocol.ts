/** What the page and its worker say to each other. */
import type { Candidate, Database, Inspection, Plan, Relative, Remedy, Survey } from "./answers";

export interface Dropped {
  file: Blob;
  path: string;
  /** It lay in a folder or a zip, so it may be anything. */
  found: boolean;
}

export interface Row extends Survey {
  id: number;
  path: string;
  edited: boolean;
  /** What the latest "Repair all" did with it. */
  outcome?: {
    state: "repaired" | "unchanged" | "unrepaired" | "left-out";
    reason?: string;
    losses?: string[];
    /** It was left out only for what it would lose. */
    wouldLose?: boolean;
  };
}

export interface Step extends Plan {
  action: string;
  /** After a guess: other headers for the file as it was before this step. */
  alternatives?: Remedy[];
}

/** Why an edit was not made. */
export interface Refusal {
  /** It would have changed nothing, which is no failure. */
  harmless: boolean;
  sentences: string[];
  losses: string[];
  remedies: Remedy[];
}

export interface Detail extends Row, Inspection {
  pasted: boolean;
  steps: Step[];
  candidates?: Candidate[];
  relative?: Relative | null;
}

export interface Download {
  name: string;
  blob: Blob;
  losses: string[];
}

export interface Progress {
  task: string;
  done: number;
  total: number;
  stoppable: boolean;
}

export interface Intake {
  files: number[];
  patches: { id: number; path: string }[];
  added: Database[];
  /** Files that were not added, because the user pressed Stop. */
  unread: number;
}

export interface Update {
  rows: Row[];
  /** Null when a task ends. */
  progress?: Progress | null;
}

export interface Call {
  id: number;
  method: string;
  parameters: unknown[];
}

export type Reply = { id: number; value: unknown } | { id: number; error: string } | Update;
