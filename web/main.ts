// The page: an input on one side, its answer on the other, and a worker between them.
import { Flow } from "./answer/flow.js";
import { wireRtol } from "./answer/rtol.js";
import { showStatus } from "./answer/status.js";
import { byId } from "./dom.js";
import { Engine } from "./engine.js";
import { wireControls } from "./input/controls.js";
import { Editor } from "./input/editor.js";
import { acceptFiles } from "./input/files.js";
import { ParameterList } from "./input/parameters.js";
import { complain } from "./input/problem.js";
import { wireSettings } from "./input/settings.js";
import { Store } from "./input/store.js";

const store = new Store(complain);
const flow = new Flow(store, new Engine(showStatus), new Editor(store), new ParameterList(store));
acceptFiles(store, complain);
wireControls(store, complain);
wireSettings(store);
wireRtol(store);
byId("cancel").addEventListener("click", () => flow.cancel());
addEventListener("keydown", ({ key }) => key === "Escape" && !byId("status").hidden && flow.cancel());
store.restore();
if (!store.input.text && matchMedia("(pointer: fine)").matches) byId("text").focus();
