import react from "@vitejs/plugin-react";
import aboveBelow from "above-below/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [aboveBelow(), react()], test: { environment: "happy-dom" } });
