import { above } from "above-below";
console.log(above);
