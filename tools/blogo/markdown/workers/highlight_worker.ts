import { type Block, highlightAll } from "../highlight.ts";

const scope = self as unknown as Worker;

scope.onmessage = async ({ data }: MessageEvent<Block[]>) =>
  scope.postMessage(await highlightAll(data));
