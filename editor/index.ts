export { serve } from "./server/index.js";
