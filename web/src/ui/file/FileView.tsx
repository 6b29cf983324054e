import { useLayoutEffect, useRef } from "preact/hooks";

import type { Vocabulary } from "../../answers";
import { baseName } from "../../paths";
import type { Detail } from "../../protocol";
import { hex, roughSize, sentence } from "../../wording";
import { DeviceSelect } from "../DeviceSelect";
import { Card } from "../parts";
import type { Workspace } from "../useWorkspace";
import { About, Nintendo } from "./About";
import { Areas } from "./Areas";
import { Changes } from "./Changes";
import { Findings } from "./Findings";
import { Guesses } from "./Guesses";
import { Header } from "./Header";
import { Patches } from "./Patches";
import { Offer, Remedies } from "./Remedies";
import { Save } from "./Save";
import { TileSheet } from "./TileSheet";
import { useFile } from "./useFile";

function Title({ detail }: { detail: Detail }) {
  const heading = useRef<HTMLHeadingElement>(null);
  const { identity, path, pasted, bits } = detail;
  const name = pasted ? "Pasted header" : (identity?.game ?? detail.rom?.title ?? baseName(path));
  const facts = [
    !pasted && name !== path && path,
    identity?.format,
    identity?.board && `mapper ${identity.board}`,
    identity && !pasted && roughSize(identity.size),
    identity?.database && `identified by ${identity.database}`,
  ];

  useLayoutEffect(() => {
    heading.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);

  return (
    <div class="title">
      <h1 ref={heading} tabIndex={-1}>
        {name}
      </h1>
      <p>{facts.filter(Boolean).join(" · ")}</p>
      {pasted && bits && (
        <code class="hex-line">{Array.from(bits.bytes, (byte) => hex(byte, 2)).join(" ")}</code>
      )}
    </div>
  );
}

export function FileView({
  id,
  vocabulary,
  workspace,
}: {
  id: number;
  vocabulary: Vocabulary;
  workspace: Workspace;
}) {
  const [detail, editor] = useFile(id, workspace);
  if (!detail) return <p class="nothing">Reading the file…</p>;
  const { rom, values, candidates } = detail;
  const readable = rom !== undefined || candidates !== undefined;

  return (
    <div class="stack">
      {workspace.rows.size > (detail.pasted ? 0 : 1) && (
        <button
          class="link back"
          onClick={() => {
            workspace.open(undefined);
          }}
        >
          All files
        </button>
      )}
      <div class="spread">
        <Title detail={detail} />
        {readable && <Save detail={detail} formats={vocabulary.formats} workspace={workspace} />}
      </div>
      <Offer editor={editor} />
      {!values && !candidates && (
        <Card title="This file cannot be read">
          <p>{sentence(detail.message ?? "it is no cartridge image")}</p>
          <Remedies remedies={detail.remedies} editor={editor} />
        </Card>
      )}
      {values && (
        <Findings
          detail={detail}
          editor={editor}
          aside={rom && <DeviceSelect vocabulary={vocabulary} workspace={workspace} />}
        />
      )}
      {candidates && <Guesses detail={detail} fields={vocabulary.fields} editor={editor} />}
      {readable && workspace.patches.length > 0 && (
        <Patches workspace={workspace} editor={editor} />
      )}
      {detail.steps.length > 0 && <Changes steps={detail.steps} editor={editor} />}
      {values && <Header detail={detail} fields={vocabulary.fields} editor={editor} />}
      {rom && <Areas areas={rom.areas} />}
      {readable && (
        <div class="pair">
          <div class="stack">
            <TileSheet detail={detail} palettes={vocabulary.palettes} onFailure={workspace.fail} />
            {rom && <Nintendo rom={rom} />}
          </div>
          <div class="stack">
            {rom && <About rom={rom} />}
            {!workspace.patches.length && <Patches workspace={workspace} editor={editor} />}
          </div>
        </div>
      )}
    </div>
  );
}
