export { serve } from "./server/index.js";
export { serveWith } from "./components/launch.js";
