import { createRoot } from "react-dom/client";
import { App } from "./App.js";
import { start } from "./state/actions.js";

createRoot(document.getElementById("root")!).render(<App />);
void start();
