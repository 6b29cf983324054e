import { baseName, folderOf } from "../../paths";
import type { Row } from "../../protocol";
import { roughSize, sentence } from "../../wording";
import { Badge } from "../parts";
import { LOADINGS, STATUSES, statusOf, worstFirst } from "../status";
import { type Column, COLUMNS, type Order } from "./listing";

const OUTCOMES = {
  repaired: <Badge tone="good">Repaired in the zip</Badge>,
  unchanged: <Badge tone="quiet">Copied as it is</Badge>,
  unrepaired: <Badge tone="error">Copied, not repaired</Badge>,
  "left-out": <Badge tone="error">Left out</Badge>,
};

function explain(row: Row): string {
  // For a game that has no certain repair, the finding says more than the outcome.
  if (row.outcome?.reason && row.outcome.state !== "unrepaired")
    return sentence(row.outcome.reason);
  if (row.message) return sentence(row.message);
  const [worst, ...others] = worstFirst(row);
  if (row.verdict === "repairable" && worst?.impact !== "game") return sentence(row.grounds ?? "");
  if (!worst) return row.repair ? "A database has a fuller header" : "";
  const text = worst.id.startsWith("target-")
    ? worst.message
    : worst.summary.replace(/ \(a warning.*/, "");
  return others.length ? `${text} (and ${others.length} more)` : text;
}

function FileRow({ row, onOpen }: { row: Row; onOpen: (id: number) => void }) {
  const { tone, label } = STATUSES[statusOf(row)];
  return (
    <tr>
      <td>
        <button
          class="link"
          id={`row-${row.id}`}
          onClick={() => {
            onOpen(row.id);
          }}
        >
          {baseName(row.path)}
        </button>
        <small>{[row.identity?.game, folderOf(row.path)].filter(Boolean).join(" · ")}</small>
      </td>
      <td>
        <div class="badges">
          <Badge tone={tone}>{label}</Badge>
          {row.edited && <Badge tone="quiet">Edited</Badge>}
          {row.loading && (
            <Badge tone={LOADINGS[row.loading].tone}>{LOADINGS[row.loading].label}</Badge>
          )}
          {row.outcome && OUTCOMES[row.outcome.state]}
        </div>
        <small>{explain(row)}</small>
        {row.outcome?.losses?.map((loss) => (
          <small key={loss}>Lost: {loss}</small>
        ))}
      </td>
      <td>{row.identity?.board}</td>
      <td>{row.identity?.format}</td>
      <td>{row.identity && roughSize(row.identity.size)}</td>
    </tr>
  );
}

export function Table({
  rows,
  order,
  onOrder,
  onOpen,
}: {
  rows: Row[];
  order: Order;
  onOrder: (order: Order) => void;
  onOpen: (id: number) => void;
}) {
  return (
    <table class="files">
      <thead>
        <tr>
          {(Object.keys(COLUMNS) as Column[]).map((column) => (
            <th
              key={column}
              aria-sort={
                column !== order.column ? undefined : order.descending ? "descending" : "ascending"
              }
            >
              <button
                onClick={() => {
                  onOrder({ column, descending: column === order.column && !order.descending });
                }}
              >
                {column}
              </button>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row) => (
          <FileRow key={row.id} row={row} onOpen={onOpen} />
        ))}
      </tbody>
    </table>
  );
}
