// A worker that does what its task's first word says. Any other word waits until the test opens that word's gate.
import { BroadcastChannel, threadId } from "node:worker_threads";

export default async function work({ bytes }) {
  const [word, channelName] = Buffer.from(bytes).toString().trim().split(" ");
  const reply = { contentType: "text/plain", body: String(threadId) };
  if (word === "now") return { reply };
  if (word === "exit") process.exit(1);
  if (word === "hoard") for (const kept = []; ;) kept.push(new Array(10_000).fill(kept.length));
  if (word === "spin") for (;;);
  const channel = new BroadcastChannel(channelName);
  await new Promise((resolve) => {
    channel.onmessage = ({ data }) => data.open === word && resolve();
    channel.postMessage({ started: word, threadId });
  });
  channel.close();
  return { reply };
}
