import { ask, inTurn, show, whenFilesChange } from "./live.js";

whenFilesChange(inTurn(async () => show("list", await (await ask("list")).text())));
