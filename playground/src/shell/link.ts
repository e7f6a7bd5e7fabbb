// A link's fragment: `#v1.`, then the workspace as JSON, gzipped, in URL-safe base64.
// Links are handed out and kept, so version 1 must stay readable.

import { pack, unpack } from "./packing";
import { readWorkspace, type Workspace } from "./workspace";

const VERSION = 1;
/** A short link can unpack to a thousand times its size. */
const MAX_BYTES = 1_000_000;

export async function writeLink(workspace: Workspace): Promise<string> {
  const json = JSON.stringify(workspace);
  if (new Blob([json]).size > MAX_BYTES) throw new Error("This program is too long for a link.");
  return `#v${VERSION}.${await pack(json)}`;
}

/** Rejects with a message for the user. */
export async function readLink(fragment: string): Promise<Workspace> {
  const [prefix = "", version] = /^#v(\d+)\./.exec(fragment) ?? [];
  if (Number(version) > VERSION) throw new Error("This link was made by a newer playground, and this one cannot read it.");
  const workspace = Number(version) === VERSION ? await readPacked(fragment.slice(prefix.length)) : null;
  if (!workspace) throw new Error("This link is damaged: part of it may have been lost in copying.");
  return workspace;
}

async function readPacked(packed: string): Promise<Workspace | null> {
  try {
    return readWorkspace(JSON.parse(new TextDecoder().decode(await unpack(packed, MAX_BYTES))));
  } catch {
    return null;
  }
}
