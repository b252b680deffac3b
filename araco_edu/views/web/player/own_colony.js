// Plays a reader's own colony in a page, from the JSON that own_colony.py's record() returns.
import { ownRun } from "./own_story.js";
import { createPlayer } from "./player.js";

export function playColony(host, json) {
  host.replaceChildren();
  const player = createPlayer(host);
  player.load(ownRun(JSON.parse(json)), 0);
  return player;
}
