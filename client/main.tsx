import { createRoot } from "react-dom/client";
import { App } from "./App.js";
import { listExamples } from "./state/actions.js";
import { startStudies } from "./studies/start.js";

createRoot(document.getElementById("root")!).render(<App />);
void listExamples();
void startStudies();
