import type { Call, Reply } from "../protocol";
import { messageOf } from "../wording";
import { Core } from "./core";
import { loadModule } from "./module";
import { Service } from "./service";

function send(reply: Reply): void {
  postMessage(reply);
}

const binary = fetch(new URL("../../../build/wasm/nesrom.wasm", import.meta.url));
const started = loadModule(binary.then((response) => response.arrayBuffer())).then(
  (module) => new Service(new Core(module), send),
);

onmessage = async ({ data: { id, method, parameters } }: MessageEvent<Call>) => {
  try {
    const service = await started;
    const handler = Reflect.get(service, method) as (...values: unknown[]) => unknown;
    send({ id, value: await handler.apply(service, parameters) });
  } catch (error) {
    send({ id, error: messageOf(error) });
  }
};
