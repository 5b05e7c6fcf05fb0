import { createRoot } from "react-dom/client";
import { App } from "./App.js";
import { FIRST_EXAMPLE, listExamples, openExample } from "./state/actions.js";

createRoot(document.getElementById("root")!).render(<App />);
void listExamples();
void openExample(FIRST_EXAMPLE);
