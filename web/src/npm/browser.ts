// The npm package in a browser: it computes in a worker.

import { call, type Result } from "../engine";
import { requestFor } from "./request";

export { version } from "backsight:build";

export const compute = async (text: string): Promise<Result> => call("result", requestFor(text));
