// Opens a run that Python recorded, and plays it in the layout that it asks for.
import { createWorking } from "../working/working.ts";
import { openRun } from "./open.js";
import { createPlayer } from "./player.js";
import { playMaps } from "./relatives.ts";
import { playTwins } from "./twins.js";
import { unpack } from "./unpack.js";

export async function mount(host, { recording, index }, onShow) {
  const run = await unpack(recording);
  if (run.layout) return { twins: playTwins, maps: playMaps }[run.layout](host, run, index, onShow);
  const player = createPlayer(host, onShow, run.steps[0]?.facts && createWorking);
  player.load(openRun(run), index);
  if (run.working) player.working.open(run.working);
  return player;
}
