import { type Assignment, serve } from "../threads/serve.ts";

self.onmessage = ({ data }: MessageEvent<Assignment>) => serve(data, (ready) => self.postMessage(ready));
