import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import type { Vocabulary } from "../../answers";
import { count } from "../../wording";
import { STATUS_ORDER, STATUSES } from "../status";
import type { Workspace } from "../useWorkspace";
import { type Filter, list, type Order, passes } from "./listing";
import { RepairAll } from "./RepairAll";
import { Table } from "./Table";

const PAGE_SIZE = 100;
const FILTERS: [Filter, string][] = [
  ["all", "All"],
  ["left-out", "Left out"],
  ...STATUS_ORDER.map((status): [Filter, string] => [status, STATUSES[status].label]),
];

/** Stays mounted while a file is open, so that coming back finds the table as it was. */
export function CollectionView({
  vocabulary,
  workspace,
}: {
  vocabulary: Vocabulary;
  workspace: Workspace;
}) {
  const [chosen, setFilter] = useState<Filter>("all");
  const [search, setSearch] = useState("");
  const [order, setOrder] = useState<Order>({ column: "Status", descending: false });
  const [wantedPage, setPage] = useState(0);
  const lastOpened = useRef<number>();
  const rows = useMemo(() => [...workspace.rows.values()], [workspace.rows]);
  const tally = (which: Filter) => rows.filter((row) => passes(row, which)).length;
  // With no game at all, the table says why each file was skipped.
  const filter = tally("all") ? chosen : "skipped";
  const shown = useMemo(() => list(rows, filter, search, order), [rows, filter, search, order]);
  const pages = Math.ceil(shown.length / PAGE_SIZE);
  const page = Math.max(0, Math.min(wantedPage, pages - 1));
  const { openId } = workspace;

  useLayoutEffect(() => {
    if (openId === undefined && lastOpened.current)
      document.getElementById(`row-${lastOpened.current}`)?.focus();
    lastOpened.current = openId;
  }, [openId]);

  const turn = (by: number) => () => {
    setPage(page + by);
    scrollTo(0, 0);
  };

  return (
    <div class="stack" hidden={openId !== undefined}>
      <div class="title">
        <h1>{tally("all") ? count(tally("all"), "file") : "No ROM was found"}</h1>
        <p>
          {rows.filter((row) => row.identity?.database).length.toLocaleString("en")} known to a
          database, {tally("repairable").toLocaleString("en")} repairable,{" "}
          {tally("broken").toLocaleString("en")} broken
          {tally("skipped") > 0 && `; ${count(tally("skipped"), "other file")} skipped`}. Your
          originals are never changed.
        </p>
      </div>
      {tally("all") > 0 && <RepairAll rows={rows} vocabulary={vocabulary} workspace={workspace} />}
      <section class="card flush" aria-label="Files">
        <div class="spread">
          <div class="filters" role="group" aria-label="Show">
            {FILTERS.filter(([which]) => which === filter || tally(which)).map(([which, label]) => (
              <button
                key={which}
                aria-pressed={which === filter}
                onClick={() => {
                  setFilter(which);
                  setPage(0);
                }}
              >
                {label} <span>{tally(which).toLocaleString("en")}</span>
              </button>
            ))}
          </div>
          <input
            type="search"
            aria-label="Search"
            placeholder="Name, mapper or finding"
            value={search}
            onInput={(event) => {
              setSearch(event.currentTarget.value);
              setPage(0);
            }}
          />
        </div>
        <Table
          rows={shown.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE)}
          order={order}
          onOrder={(wanted) => {
            setOrder(wanted);
            setPage(0);
          }}
          onOpen={workspace.open}
        />
        {!shown.length && <p class="nothing">No file matches.</p>}
        {pages > 1 && (
          <nav class="spread" aria-label="Pages">
            <button disabled={page === 0} onClick={turn(-1)}>
              Previous
            </button>
            <span>
              Page {page + 1} of {pages}
            </span>
            <button disabled={page === pages - 1} onClick={turn(1)}>
              Next
            </button>
          </nav>
        )}
      </section>
    </div>
  );
}
