export { Plot } from "./plot";
