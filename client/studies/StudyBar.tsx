import { newStudy } from "../state/actions.js";

export function StudyBar() {
  return <button onClick={() => void newStudy()}>New study</button>;
}
